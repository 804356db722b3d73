// What becomes of `CodingKeys`, and of other enums that only the replaced code used.
import { CODING_KEYS } from '../../generators/codable/members.js';
import { identifier, literal } from '../../generators/swift.js';
import { within } from '../../model/resolver.js';
import { locate, type Located, perFile, type SourceFile } from '../../model/source-file.js';
import { descendantsOf } from '../../model/subclasses.js';
import { declaredAccess, isWider } from '../../swift/access.js';
import type { Span } from '../../swift/body/syntax.js';
import { type Edit, removal } from '../../swift/edits.js';
import { closingAngle, splitOutside } from '../../swift/groups.js';
import { isType } from '../../swift/outline.js';
import { bare, type Token, tokenize, withoutComments } from '../../swift/tokens.js';
import { startOfComments } from '../annotate.js';
import { commentsIn, isInside, wordsIn } from '../code.js';
import { type Annotations, keptOf } from '../comments.js';
import type { Subject } from '../group.js';
import { shellOf } from '../shell.js';

const tokensOf = perFile(({ text }: SourceFile) => withoutComments(tokenize(text)));

/** Whether a mention of a nested type's name, after `qualifier` and a dot or alone, could be of the subject's. */
function mayMean(subject: Subject, name: string, file: SourceFile, at: Span, qualifier: string | undefined): boolean {
  const { resolver } = subject.context.hierarchy;
  const family = [subject.type, ...descendantsOf(subject.context.hierarchy, subject.type)];
  const parent = file.outline.types.findLast((each) => isInside(at, each.body));
  const couldBeOurs = (found: Located | string | undefined) =>
    typeof found !== 'object' ||
    found.declaration.keyword === 'protocol' ||
    family.some(({ declaration }) => declaration === found.declaration);
  if (qualifier !== undefined && qualifier !== 'Self')
    return couldBeOurs(resolver.resolve(qualifier, { file, parent })[0]);
  for (let outer = parent; outer; outer = outer.parent) {
    const holder = locate(file, outer);
    const [type] = outer.keyword === 'extension' ? resolver.resolve(outer.name, holder) : [holder];
    if (typeof type !== 'object') continue;
    const hasOwn = resolver.declarationOf(`${type.declaration.qualified}.${name}`, within(type)) !== undefined;
    if (type.declaration === subject.type.declaration || (!hasOwn && couldBeOurs(type))) return true;
    if (hasOwn) return false;
  }
  return false;
}

/** The index of `Page` where `Page<Item>` ends at an index, and otherwise that index. */
function beforeTypeArguments(tokens: readonly Token[], end: number): number {
  if (tokens[end]?.text !== '>') return end;
  const start = tokens.findLastIndex(({ text }, at) => at < end && text === '<' && closingAngle(tokens, at) === end);
  return start < 0 ? end : start - 1;
}

/** The dotted name before the dot at an index. It is empty where anything else stands there. */
function qualifierAt(tokens: readonly Token[], dot: number): string | undefined {
  if (tokens[dot]?.text !== '.') return undefined;
  const last = beforeTypeArguments(tokens, dot - 1);
  const word = tokens[last];
  if (word?.kind !== 'word') return '';
  const outer = qualifierAt(tokens, last - 1);
  return outer === undefined ? bare(word.text) : outer && `${outer}.${bare(word.text)}`;
}

/** Whether any code but that in `own`, which are parts of the subject's file, may use one of its nested types. */
export function isUsedElsewhere(subject: Subject, name: string, isPrivate: boolean, own: readonly Span[]): boolean {
  const { file: home } = subject.type;
  return (isPrivate ? [home] : subject.filesSaying(name)).some((file) =>
    tokensOf(file).some((token, index, tokens) => {
      if (!token.text.includes(name) || (file === home && own.some((each) => isInside(token, each)))) return false;
      if (token.kind === 'string') return token.text.includes('\\(') && wordsIn(token.text).has(name);
      const isDeclared = /^(?:enum|struct)$/.test(tokens[index - 1]?.text ?? '');
      return (
        bare(token.text) === name && !isDeclared && mayMean(subject, name, file, token, qualifierAt(tokens, index - 1))
      );
    }),
  );
}

const isFilePrivate = ({ declaration, parent }: Located) =>
  !isWider(declaredAccess(declaration, parent), 'fileprivate');

/** Whether it is nothing but a list of cases, which only the coders use. */
export function servesOnlyCoders(subject: Subject, keys: Located, coders: readonly Span[]): boolean {
  const { declaration, parent } = keys;
  const { hierarchy } = subject.context;
  const isExported =
    isWider(declaredAccess(declaration, parent), 'internal') && isWider(hierarchy.accessOf(subject.type), 'internal');
  const isBare =
    declaration.keyword === 'enum' &&
    declaration.attributes.length + declaration.conditions.length === 0 &&
    declaration.members.every(({ keyword, attributes }) => keyword === 'case' && attributes.length === 0) &&
    hierarchy.of(keys).parts.length === 1;
  return (
    isBare &&
    !isExported &&
    keys.file === subject.type.file &&
    !isUsedElsewhere(subject, declaration.name, isFilePrivate(keys), coders)
  );
}

export const canBeGenerated = (subject: Subject, keys: Located, coders: readonly Span[]) =>
  keys.declaration.inherits.every(({ name }) => /^(?:Swift\.)?(?:String|CodingKey)$/.test(name)) &&
  servesOnlyCoders(subject, keys, coders);

export const casesText = (cases: ReadonlyMap<string, string>) =>
  [...cases].map(([name, key]) => ({ text: `case ${identifier(name)}${name === key ? '' : ` = ${literal(key)}`}` }));

/** `own` are the cases that stay, under the custom-code comment. `about` gives the property that a case is for. */
export function keysShell(
  subject: Subject,
  keys: Located,
  own: ReadonlyMap<string, string>,
  about: (name: string) => string | undefined,
  annotations: Annotations,
): Edit {
  const { file, declaration, parent } = keys;
  const parts = declaration.members
    .flatMap(({ tokens }) => splitOutside(tokens.slice(1)))
    .map((tokens) => ({
      start: tokens[0]?.start ?? 0,
      end: tokens.at(-1)?.end ?? 0,
      about: about(bare(tokens[0]?.text ?? '')),
    }));
  const comments = keptOf(file.text, declaration.body, parts, annotations);
  const holder = parent ? locate(file, parent) : subject.type;
  return shellOf({ kind: CODING_KEYS, declaration, holder }, [...comments, ...casesText(own)]);
}

/** Removes the enums of keys or tags that the replaced code names, and that nothing else does. One with comments stays. */
export function unusedEnums(
  subject: Subject,
  replaced: ReadonlySet<string>,
  kept: ReadonlySet<string>,
  coders: readonly Span[],
): Edit[] {
  const { file } = subject.type;
  const holders = subject.context.hierarchy.of(subject.type).parts.filter((part) => part.file === file);
  return holders.flatMap((holder) =>
    holder.declaration.members.filter(isType).flatMap((declaration) => {
      const { name, inherits, start, end } = declaration;
      const located = locate(file, declaration);
      const isHelper = isFilePrivate(located) || inherits.some((each) => each.name === 'CodingKey');
      const hasComments = startOfComments(holder, declaration) < start || commentsIn(file.text, declaration).length > 0;
      const isUnused = name !== 'CodingKeys' && replaced.has(name) && !kept.has(name) && isHelper && !hasComments;
      return isUnused && servesOnlyCoders(subject, located, coders) ? removal(file.text, start, end, true) : [];
    }),
  );
}
