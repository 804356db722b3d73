// The enums that list a coder's keys.
import { casesIn } from '../../generators/codable/coding-keys.js';
import { CODING_KEYS, DECODE, ENCODE } from '../../generators/codable/members.js';
import { storedProperties } from '../../generators/facts.js';
import { declares } from '../../generators/members.js';
import { conforms } from '../../model/conformance.js';
import { within } from '../../model/resolver.js';
import { isLocatedType, locate, type Located } from '../../model/source-file.js';
import { isType } from '../../swift/outline.js';
import { casesOf } from '../../swift/signatures.js';
import type { Span } from '../../swift/body/syntax.js';
import { stop, type Subject } from '../group.js';
import { generatedMember } from '../shell.js';

export function ownKeys(subject: Subject): Located | undefined {
  const member = subject.context.handWritten(subject.type).get(CODING_KEYS) ?? generatedMember(subject, CODING_KEYS);
  return member && isType(member.declaration) ? locate(member.holder.file, member.declaration) : undefined;
}

/** The coders that the type has by its conformance, but that are not written out in it. */
export const unwrittenCoders = ({ context, type }: Subject) =>
  [DECODE, ENCODE].filter(
    (kind) => conforms(context.hierarchy, type, kind.protocol ?? '') && !declares(context, type, kind),
  );

/** The enum that `keyedBy:` names. Undefined where it is the one that the compiler makes. */
export function keysNamed(subject: Subject, written: string, at: Span): Located | undefined {
  const { context, type } = subject;
  const name = written.replace(/<.*>/s, '');
  const isOwn = name === 'CodingKeys' || name === 'Self.CodingKeys' || name === `${type.declaration.name}.CodingKeys`;
  const isUndeclared = isOwn && !declares(context, type, CODING_KEYS);
  const hasAncestors = context.hierarchy.ancestors(type).length > 0;
  if (isUndeclared && !hasAncestors && unwrittenCoders(subject).length > 0) return undefined;
  const found = context.hierarchy.resolver.declarationOf(name.replace(/^Self\./, ''), within(type));
  const isKnown = found && isLocatedType(found) && !(isUndeclared && hasAncestors);
  return (isOwn ? ownKeys(subject) : undefined) ?? (isKnown ? found : stop(at, 'these keys cannot be found'));
}

function isPlain({ context }: Subject, keys: Located): boolean {
  const { keyword, inherits } = keys.declaration;
  const members = context.hierarchy.of(keys).parts.flatMap(({ declaration }) => declaration.members);
  const isPlainKey = (text = '""') => /^"(?:[^"\\]|\\["\\])*"$/.test(text);
  return (
    keyword === 'enum' &&
    !/^(?:Swift\.)?U?Int/.test(inherits[0]?.name ?? '') &&
    members.every((each) =>
      each.keyword === 'case'
        ? each.conditions.length === 0 &&
          casesOf(each).every(({ values, rawValue }) => values.length === 0 && isPlainKey(rawValue?.text))
        : each.keyword !== 'init' && !/^(?:string|int|raw)Value$/.test(each.name),
    )
  );
}

/** The key of each case. */
export function keyTable(subject: Subject, keys: Located | undefined, at: Span): ReadonlyMap<string, string> {
  if (!keys) return new Map(storedProperties(subject.context, subject.type).map(({ name }) => [name, name]));
  if (!isPlain(subject, keys)) stop(at, `${keys.declaration.name} is not a plain enum of strings`);
  return new Map(casesIn(keys.declaration.members).map(({ name, key }) => [name, key]));
}
