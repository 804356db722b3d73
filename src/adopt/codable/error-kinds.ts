// Generated code may refuse the same data with another case of `DecodingError`, which matters where code tells them apart.
import { memoized, type SourceFile } from '../../model/source-file.js';
import { isVariable } from '../../swift/bindings.js';
import type { Block } from '../../swift/body/syntax.js';
import { everythingIn } from '../../swift/body/walk.js';
import type { Declaration } from '../../swift/outline.js';
import { callOf, isInside, sliceOf, wordsIn } from '../code.js';
import { type SearchableFiles, stop, type Subject } from '../group.js';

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

/** By the name that they hold. Adoption changes no property's type, so these hold for a whole run. */
const knownHolders = memoized<SearchableFiles, Map<string, readonly string[]>>(() => new Map());

/** The names of the types whose own properties or cases hold a type. */
function holdersOf({ files, filesSaying }: Subject, name: string): readonly string[] {
  const holds = ({ text }: SourceFile, member: Declaration) => {
    const code = isVariable(member) || member.keyword === 'case' ? sliceOf(text, member) : '';
    return code.includes(name) && wordsIn(code).has(name);
  };
  const holdersIn = (file: SourceFile) =>
    file.outline.types.filter(({ members }) => members.some((member) => holds(file, member))).map((type) => type.name);
  const holders = knownHolders(files).get(name) ?? filesSaying(name).flatMap(holdersIn);
  knownHolders(files).set(name, holders);
  return holders;
}

/** The type's name, and those of the types that hold it at any depth, nearest first. */
function* namesOfHolders(subject: Subject): Generator<string> {
  const names = new Set([subject.type.declaration.name]);
  for (const name of names) {
    yield name;
    for (const holder of holdersOf(subject, name)) names.add(holder);
  }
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
  for (const name of catching.length > 0 ? namesOfHolders(subject) : []) {
    const found = catching.find(({ words }) => words.has(name));
    if (found) stop(decoder, `generated code would throw another kind of error, and ${found.path} tells them apart`);
  }
}
