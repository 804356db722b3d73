// The text of one member.
import { canonical } from '../fingerprint/canonical.js';
import { openingLine } from '../fingerprint/output.js';
import type { CustomCode, Member } from '../generators/generator.js';
import { linesOf } from '../generators/lines.js';
import { deeper, type Layout, onNewLines } from '../model/layout.js';
import { CUSTOM_CODE } from '../model/markers.js';
import type { Access } from '../swift/access.js';

/** Whether the member's tail is still the generator's own, and another is needed now. */
export function needsNewTail({ tail }: Member, custom: CustomCode | undefined): boolean {
  if (!tail || !custom) return tail !== undefined;
  return custom.isUntouched && canonical(custom.text) !== canonical(tail.join('\n'));
}

/** From its first word to its last, with no indentation before the first. `moved` go under the custom-code comment. */
export function render(
  member: Member,
  implied: Access,
  layout: Layout,
  custom: CustomCode | undefined,
  moved: readonly string[],
): string {
  const opening = openingLine(member, implied);
  const body = linesOf(member.body);
  if (member.kind.region) return opening + onNewLines([...body, member.kind.region.end], layout);
  const inner = deeper(layout);
  const generated = opening + onNewLines(body, inner);
  if (!member.tail && !custom) return generated + onNewLines(['}'], layout);
  const rest = needsNewTail(member, custom)
    ? onNewLines(member.tail ?? [], inner) + onNewLines(['}'], layout)
    : `${custom?.text ?? ''}}`;
  const [note = ''] = /^[^\r\n]*/.exec(rest) ?? [];
  const statements = moved.map((lines) => layout.newline + lines).join('');
  return generated + onNewLines([CUSTOM_CODE], inner) + note + statements + rest.slice(note.length);
}
