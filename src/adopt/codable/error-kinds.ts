// Generated code may refuse the same data with another case of `DecodingError`, which matters where code tells them apart.
import type { SourceFile } from '../../model/source-file.js';
import { isVariable } from '../../swift/bindings.js';
import type { Block } from '../../swift/body/syntax.js';
import { everythingIn } from '../../swift/body/walk.js';
import type { Declaration } from '../../swift/outline.js';
import { callOf, isInside, sliceOf, wordsIn } from '../code.js';
import { stop, type Subject } from '../group.js';

const KINDS = ['typeMismatch', 'valueNotFound', 'keyNotFound', 'dataCorrupted'];

/** A `catch` or `case` pattern. */
const TELLS_APART = new RegExp(
  String.raw`\b(?:catch|case)\s+(?:let\s+)?(?:(?:Swift\.)?DecodingError)?\.(?:${KINDS.join('|')})\b.*`,
  'g',
);

const thrownIn = (statements: Block) =>
  everythingIn(statements).flatMap((each) => {
    const signature = each.form === 'throw' ? callOf(each.value)?.signature : undefined;
    return KINDS.filter((kind) => signature?.startsWith(kind));
  });

/** A `throw` that comes or goes stands for whatever a container threw in its place. */
function changedKinds(before: Block, after: Block): readonly string[] {
  const [old, now] = [thrownIn(before), thrownIn(after)];
  if ((old.length === 0) !== (now.length === 0)) return KINDS;
  return KINDS.filter((kind) => old.includes(kind) !== now.includes(kind));
}

/** The type's name, and those of the types whose properties or cases hold it, at any depth. */
function namesOfHolders({ type, filesSaying }: Subject): ReadonlySet<string> {
  const names = new Set([type.declaration.name]);
  const holds = (name: string, { text }: SourceFile, member: Declaration) =>
    (isVariable(member) || member.keyword === 'case') && wordsIn(sliceOf(text, member)).has(name);
  for (const name of names)
    for (const file of filesSaying(name))
      for (const each of file.outline.types)
        if (each.members.some((member) => holds(name, file, member))) names.add(each.name);
  return names;
}

/** Stops where the kind of error changes, and code that deals with the type catches one of the kinds concerned. */
export function requireErrorsUnnoticed(subject: Subject, decoder: Declaration, before: Block, after: Block): void {
  const kinds = changedKinds(before, after);
  const catching = [...new Set(kinds.flatMap((kind) => subject.filesSaying(`.${kind}`)))].flatMap((file) =>
    [...file.text.matchAll(TELLS_APART)].flatMap(({ index, 0: line }) => {
      const at = { start: index, end: index };
      const isReplaced = file === subject.type.file && isInside(at, decoder);
      if (isReplaced || !kinds.some((kind) => line.includes(kind))) return [];
      const scope = file.outline.types.findLast(({ body }) => isInside(at, body));
      return { path: file.path, words: wordsIn(scope ? sliceOf(file.text, scope) : file.text) };
    }),
  );
  const names = catching.length > 0 ? [...namesOfHolders(subject)] : [];
  const found = catching.find(({ words }) => names.some((name) => words.has(name)));
  if (found) stop(decoder, `generated code would throw another kind of error, and ${found.path} tells them apart`);
}
