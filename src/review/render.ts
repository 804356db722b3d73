// The text of one member.
import type { Access } from '../swift/access.js';
import { CUSTOM_CODE, OUTLETS_END } from '../model/markers.js';
import { openingLine } from '../fingerprint/output.js';
import { isStock, squeezed } from '../generators/custom-code.js';
import type { Member } from '../generators/generator.js';
import { deeper, type Layout, onNewLines } from '../model/layout.js';

export interface Kept {
  /** Everything under the custom-code comment, up to the closing brace. */
  readonly custom: string | undefined;
  /** Statements to move under the comment. */
  readonly lifted: readonly string[];
}

/** Whether the member's tail is still the generator's own, and another is needed now. */
export function needsNewTail({ tail, stockTail }: Member, custom: string | undefined): boolean {
  if (custom === undefined || !tail) return custom === undefined && tail !== undefined;
  return isStock(custom, stockTail) && squeezed(custom) !== squeezed(tail.join(''));
}

/** From its first word to its last, with no indentation before the first. */
export function render(member: Member, implied: Access, layout: Layout, { custom, lifted }: Kept): string {
  const opening = openingLine(member, implied);
  if (member.id === 'outlets') return opening + onNewLines([...member.body, OUTLETS_END], layout);
  const inner = deeper(layout);
  const generated = opening + onNewLines(member.body, inner);
  if (!member.tail && custom === undefined) return generated + onNewLines(['}'], layout);
  const rest = needsNewTail(member, custom)
    ? onNewLines(member.tail ?? [], inner) + onNewLines(['}'], layout)
    : `${custom ?? ''}}`;
  const [note = ''] = /^[^\r\n]*/.exec(rest) ?? [];
  const moved = lifted.map((lines) => layout.newline + lines).join('');
  return generated + onNewLines([CUSTOM_CODE], inner) + note + moved + rest.slice(note.length);
}
