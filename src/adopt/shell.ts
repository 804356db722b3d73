// A hand-written member becomes a shell in its own place: its signature, the marker, and its custom code.
import type { Declared, MemberKind } from '../generators/generator.js';
import { deeper, type Layout, layoutAt, layoutOf, onNewLines } from '../model/layout.js';
import { CUSTOM_CODE, GENERATED } from '../model/markers.js';
import type { Located } from '../model/source-file.js';
import { declaredAccess, isAccess, isWider } from '../swift/access.js';
import { bodyOf } from '../swift/body/body.js';
import type { Block, Span } from '../swift/body/syntax.js';
import type { Edit } from '../swift/edits.js';
import { indentAt } from '../swift/lines.js';
import { parametersOf } from '../swift/signatures.js';
import { stop, type Subject } from './group.js';
import { mayHaveSubclasses } from './subclasses.js';

/** Code or a comment for under the custom-code comment, with the indentation of the line that it started on. */
export interface Kept {
  readonly text: string;
  readonly indent?: string;
}

export const keptFrom = (text: string, { start, end }: Span): Kept => ({
  text: text.slice(start, end),
  indent: indentAt(text, start),
});

export function bodySpan({ declaration }: Declared): Span {
  return declaration.body ?? stop(declaration, 'this member has no body');
}

export function statementsOf({ declaration, holder }: Declared): Block {
  return bodyOf(holder.file.text, declaration)?.statements ?? stop(declaration, 'its body cannot be parsed');
}

function shellBody(layout: Layout, kept: readonly Kept[], marker: string): string {
  const inner = deeper(layout);
  const custom = kept.map(({ text, indent }) => layout.newline + (indent?.length ? indent : inner.indent) + text);
  return `{ ${marker}${onNewLines([CUSTOM_CODE], inner)}${custom.join('')}${onNewLines(['}'], layout)}`;
}

export function shellOf(member: Declared, kept: readonly Kept[], marker = GENERATED): Edit {
  const { file, declaration: holder } = member.holder;
  const { start, end } = bodySpan(member);
  return { start, end, text: shellBody(layoutAt(file, holder, member.declaration), kept, marker) };
}

/** The shell of a member that the compiler wrote until now. */
export const newShell = ({ file, declaration }: Located, signature: string, kept: readonly Kept[]) =>
  `${signature} ${shellBody(layoutOf(file, declaration), kept, GENERATED)}`;

export const generatedMember = ({ context, type }: Subject, kind: MemberKind) =>
  context.generated(type).find((member) => member.kind === kind);

/** Stops at a member that cannot be replaced where it stands. */
export function requireReplaceable({ type }: Subject, { declaration, holder }: Declared): void {
  if (holder.file !== type.file)
    stop(type.declaration, `a member of the group is in ${holder.file.path}. Move it into the type's file`);
  const isConditional = (part: Declared['holder']) => part.declaration.conditions.map(({ offset }) => offset).join();
  const isUnderOtherCondition =
    holder !== type && holder.declaration.conditions.length > 0 && isConditional(holder) !== isConditional(type);
  if (declaration.conditions.length > 0 || isUnderOtherCondition) stop(declaration, 'this member stands under `#if`');
  if (holder !== type && declaration.modifiers.includes('convenience'))
    stop(declaration, 'generated code would need this initializer in the class itself');
  if (declaration.attributes.some(({ name }) => /inlinable|alwaysEmit|transparent/i.test(name)))
    stop(declaration, 'this member is inlinable, and generated code may use private names');
}

/** What callers can tell of a member, apart from its access. */
function traitsOf(subject: Subject, { declaration }: Declared): string {
  const { name } = subject.type.declaration;
  const isLeaf = declaration.keyword === 'init' && !mayHaveSubclasses(subject);
  const isUnseen = (word: string) => isAccess(word) || word === 'required' || (word === 'convenience' && isLeaf);
  const effects = declaration.tokens.filter(({ text }) => /^(?:throws|async|where)$/.test(text));
  const hasTypedThrows = declaration.tokens.some(
    ({ text }, index, all) => text === 'throws' && all[index + 1]?.text === '(',
  );
  // Only an unarchiver calls `init(coder:)`, as a rule, and it takes either kind.
  const isCalled = () =>
    subject
      .filesSaying('(coder')
      .some(({ text }) => text.includes(`${name}(coder`) || /(?<!super)\.init\(coder/.test(text));
  const isForUnarchiver = isLeaf && parametersOf(declaration)[0]?.label === 'coder' && !isCalled();
  const isFailable =
    declaration.keyword === 'init' && /^[?!]$/.test(declaration.tokens[1]?.text ?? '') && !isForUnarchiver;
  return [
    ...declaration.modifiers.filter((word) => !isUnseen(word)).sort(),
    ...effects.map(({ text }) => text),
    hasTypedThrows,
    isFailable,
  ].join();
}

/** Stops unless all code that could use the old member can use the new one. */
export function requireSameSignature(subject: Subject, old: Declared, now: Declared | undefined): Declared {
  const { context, type } = subject;
  if (!now) return stop(old.declaration, 'nothing would be generated in the place of this member');
  const accessOf = ({ declaration, holder }: Declared) => declaredAccess(declaration, holder.declaration);
  const isNarrower = isWider(accessOf(old), accessOf(now)) && isWider(context.hierarchy.accessOf(type), accessOf(now));
  const losesRequired =
    old.declaration.modifiers.includes('required') && !now.declaration.modifiers.includes('required');
  if (isNarrower || losesRequired || traitsOf(subject, old) !== traitsOf(subject, now))
    stop(old.declaration, 'the generated member would have another signature');
  return now;
}
