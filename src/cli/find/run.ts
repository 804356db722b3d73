import { FlycodeError } from '../../errors.js';
import { lacks } from '../../find/lacks.js';
import { matches } from '../../find/match.js';
import { parsePatterns, type Pattern } from '../../find/pattern.js';
import { type Candidate, candidates } from '../../find/search.js';
import { trait } from '../../find/traits.js';
import { settingsFor } from '../../project/settings.js';
import { printable, sentence } from '../../report/text.js';
import { editDistance, nearest } from '../../spelling.js';
import { Exit } from '../exit.js';
import { say } from '../progress.js';
import { select } from '../select.js';

/** Gives the exit status. */
export async function runFind(abbreviation: string, paths: readonly string[], asserted?: string): Promise<number> {
  const patterns = parsePatterns(abbreviation, { settings: settingsFor('.') });
  const { selections, step } = await select(paths, 'Searching');
  let status: number = Exit.clean;
  const fail = (message: string) => {
    status = Exit.failed;
    say(sentence(printable(message)), process.stderr);
  };
  const all = candidates(selections, { fail, step });
  if (asserted !== undefined) return assert(patterns, named(all, asserted, patterns));
  let count = 0;
  for (const candidate of all) {
    const subject = candidate.subject();
    if (!patterns.some((pattern) => matches(pattern, subject))) continue;
    count += 1;
    list(candidate);
  }
  if (count === 0) say('No type matches.', process.stderr);
  return status;
}

function list({ place, keyword, qualified }: Candidate): void {
  say(printable(`${place}: ${keyword} ${qualified}`));
}

const isExtension = ({ keyword }: Candidate) => keyword === 'extension';

/** The types of that whole name or else of that last name; their extensions only where one is asked for. */
function named(all: Iterable<Candidate>, name: string, patterns: readonly Pattern[]): Candidate[] {
  const names = new Set<string>();
  const found: Candidate[] = [];
  for (const candidate of all) {
    names.add(candidate.qualified);
    if (`.${candidate.qualified}`.endsWith(`.${name}`)) found.push(candidate);
  }
  if (found.length === 0) {
    const near = names.size > 0 ? nearest(name, [...names]) : undefined;
    const isNear = near !== undefined && editDistance(name, near) <= 2;
    const remedy = isNear ? `Did you mean \`${near}\`?` : '`flycode list --all` lists the types.';
    throw new FlycodeError(`There is no type named \`${name}\` in the files that were searched. ${remedy}`);
  }
  const preferring = (some: Candidate[], test: (each: Candidate) => boolean) =>
    some.some(test) ? some.filter(test) : some;
  const wantsExtension = patterns.every(({ wants }) => wants[0]?.trait === trait.kind('extension'));
  const exact = preferring(found, ({ qualified }) => qualified === name);
  return preferring(exact, (each) => isExtension(each) === wantsExtension);
}

/** Every type of the name has to match, but of a type's extensions one is enough. */
function assert(patterns: readonly Pattern[], types: readonly Candidate[]): number {
  const judged = types.map((candidate) => {
    const subject = candidate.subject();
    const [fewest = []] = patterns.map((pattern) => lacks(pattern, subject)).sort((a, b) => a.length - b.length);
    return { candidate, faults: fewest };
  });
  const passing = judged.filter(({ faults }) => faults.length === 0);
  const holds = passing.length === types.length || (passing.length > 0 && types.every(isExtension));
  for (const { candidate, faults } of holds ? passing : judged) {
    if (holds) list(candidate);
    for (const fault of faults) say(printable(`${candidate.place}: ${candidate.qualified} ${fault}`));
  }
  return holds ? Exit.clean : Exit.drift;
}
