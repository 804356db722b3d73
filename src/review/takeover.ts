// Code with no stamp was generated under settings that nobody recorded, such as each person's preferences in Zcode.
// Regenerating it under others would change the data that a type reads and writes.
import { spellings } from '../fingerprint/spellings.js';
import type { Existing } from '../generators/existing.js';
import type { Member } from '../generators/generator.js';
import { linesOf } from '../generators/lines.js';
import { literal } from '../generators/swift.js';
import { unquote } from '../model/directive-text.js';
import type { Options } from '../model/options.js';
import { SourceProblem } from '../swift/problem.js';
import { bare, tokenize } from '../swift/tokens.js';
import { changedMembers, difference } from './difference.js';
import { valueNames } from './explain.js';
import { memberOf, type Subject, subjectOf } from './subject.js';

const CASES = ['none', 'upper', 'lower', 'snake', 'screamingSnake'] as const;
const MOST_KEYS = 5;

const statementsOf = (member: Member | undefined) => member?.body.filter((each) => typeof each !== 'string') ?? [];

/** The properties that some code has. One whose name is like a type's cannot be told from a type. */
function namesIn(code: string): string[] {
  const words = spellings(code);
  const mayBeName = (word: string, at: number) =>
    /^[^\p{Ll}"]/u.test(word) || (words[at + 1] === '=' && words[at - 1] !== 'case');
  return [...valueNames(words), ...words.filter(mayBeName)].map(bare);
}

/** The keys that a member would lose because a property which it has already would get another. */
function replacedIn(
  subject: Subject,
  { kind, generated, custom = '' }: Existing,
  known: ReadonlySet<string>,
): string[] {
  const member = memberOf(subject, kind);
  // An extension of accessors has the keys that a person listed, whatever the settings.
  if (!kind.keysIn || !member || kind.heading) return [];
  const partsOf = (keys: readonly string[]) =>
    new Set(keys.flatMap((key) => [key, ...key.split('/'), ...key.split(/[[\]]/)]));
  const strings = tokenize(generated).flatMap((token) => (token.kind === 'string' ? unquote(token.text) : []));
  const before = partsOf([...kind.keysIn(generated), ...strings]);
  // A list of keys has no statements, so those of its generator's other members say whose each key is.
  const siblings = subject.generators.find(({ members }) => members.includes(kind))?.members ?? [];
  const own = statementsOf(member);
  const statements = own.length > 0 ? own : siblings.flatMap((each) => statementsOf(memberOf(subject, each)));
  const hasNewKey = statements.some(
    ({ property, keys }) => known.has(property) && keys?.flat().some((part) => !before.has(part)),
  );
  const after = partsOf([
    ...kind.keysIn(`{\n${linesOf(member.body).join('\n')}\n${custom}`),
    ...statements.flatMap(({ keys = [] }) => keys.map((path) => path.join('/'))),
  ]);
  return hasNewKey ? kind.keysIn(generated).filter((key) => !after.has(key)) : [];
}

/** Undefined where the type cannot be generated under those options. */
function under<Result>(subject: Subject, options: Options, measure: (other: Subject) => Result): Result | undefined {
  try {
    return measure(subjectOf({ ...subject, options: { ...subject.options, ...options } }));
  } catch (problem) {
    if (problem instanceof SourceProblem) return undefined;
    throw problem;
  }
}

function distance(subject: Subject): number {
  const { added, removed } = difference(subject, changedMembers(subject));
  return added.length + removed.length;
}

/** The one of some options under which less of the code would change. */
function closer(subject: Subject, choices: readonly Options[]): Options | undefined {
  const today = distance(subject);
  return choices.find((options) => (under(subject, options, distance) ?? today) < today);
}

function named(options: Options): string {
  const entries = Object.entries(options);
  const directives = entries.map(([name, value]) => {
    const word = typeof value === 'boolean' ? (value ? 'on' : 'off') : String(value);
    return `\`//! flycode: ${name === 'dictionaryCase' ? 'dictionary case' : name} ${word}\``;
  });
  const settings = entries.map(([name, value]) => `"${name}": ${JSON.stringify(value)}`).join(', ');
  return `put \`${settings}\` in .flycode.json, or ${directives.join(' and ')} below any other such line in this file`;
}

/** Why unstamped code should not be regenerated as things are, as the end of a sentence that starts with its name. */
export function takeoverRisk(subject: Subject): string | undefined {
  const existing = [...subject.existing.values()];
  if (subject.stamps.length > 0 || !existing.some(({ kind }) => kind.keysIn)) return undefined;
  const known = new Set(existing.flatMap(({ generated }) => namesIn(generated)));
  const replaced = (other: Subject) => [...new Set(existing.flatMap((member) => replacedIn(other, member, known)))];
  const emptyStrings = (other: Subject) => closer(other, [{ emptyIsNil: true }, { emptyIsNil: false }]);
  const force = 'run `flycode regen --force`';

  const keys = replaced(subject);
  if (keys.length === 0) {
    const keeping = emptyStrings(subject);
    return (
      keeping &&
      `would treat empty strings in another way than its unstamped code does. To keep that, ${named(keeping)}. To change it, ${force}`
    );
  }
  const choices: Options[] = [
    ...CASES.flatMap((each) => [{ case: each }, { dictionaryCase: each }]),
    ...CASES.flatMap((each) => CASES.map((dictionaryCase) => ({ case: each, dictionaryCase }))),
  ];
  const keeping = choices.find((options) => under(subject, options, replaced)?.length === 0);
  const remedy = keeping
    ? named({ ...keeping, ...under(subject, keeping, emptyStrings) })
    : 'give each property its key exactly, as in `//! v"key"`';
  const listed = keys.slice(0, MOST_KEYS).map(literal).join(', ') + (keys.length > MOST_KEYS ? ' and more' : '');
  return `would get other keys than its unstamped code has (${listed}). To keep them, ${remedy}. To change them, ${force}`;
}

/** How to keep the logging of unstamped code, where regenerating changes it. */
export function loggingAdvice(subject: Subject): string | undefined {
  const code = [...subject.existing.values()].map(({ generated }) => generated).join('\n');
  const owner = /\.assertionFailure,\s*\.([\p{L}\p{N}_]+)/u.exec(code)?.[1];
  const logging = [
    { logger: false },
    ...(owner === undefined ? [] : [{ owner }, { logger: true, owner }]),
    { logger: true },
  ];
  const keeping = closer(subject, logging);
  return keeping && `To keep its logging, ${named(keeping)}`;
}
