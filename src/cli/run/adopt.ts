import { adoptFile, type Outcome } from '../../adopt/adopt-file.js';
import { FlycodeError } from '../../errors.js';
import { isRestorable } from '../../git/restorable.js';
import { type Located, memoized } from '../../model/source-file.js';
import { FileError, replaceFile } from '../../project/files.js';
import type { Project } from '../../project/project.js';
import { fileErrorFinding, shownPath, withSettings } from '../../project/reviews.js';
import { searchable } from '../../project/searchable.js';
import type { FoundSettings } from '../../project/settings.js';
import { requestOf } from '../../project/settings-format.js';
import { unifiedDiff } from '../../report/diff.js';
import { colours, printable, sentence } from '../../report/text.js';
import { counted } from '../../spelling.js';
import { say } from '../progress.js';
import { select } from '../select.js';
import { Tally } from '../tally.js';

export interface AdoptArguments {
  readonly type?: string | undefined;
  readonly dryRun?: boolean | undefined;
  readonly force?: boolean | undefined;
}

/** One file, as far as the run has come. */
interface Work {
  readonly project: Project;
  readonly name: string;
  readonly settings: FoundSettings;
  /** Its text at the start, once it has been changed. */
  original?: string;
  outcomes: readonly Outcome[];
}

const NOT_RESTORABLE = 'git could not restore its text. Commit or stage it first, or pass --force';

const filesOf = memoized(searchable);

/** Gives whether anything more was taken. Throws a `FileError`. */
function advance(work: Work, { dryRun, force }: AdoptArguments, isChosen: (type: Located) => boolean): boolean {
  const { project, name, settings } = work;
  const before = project.read(name);
  const { file, outcomes } = adoptFile(
    before,
    { files: filesOf(project), request: requestOf(settings.settings) },
    isChosen,
  );
  const isChanged = file.text !== before.text;
  if (isChanged && !dryRun) {
    if (!force && work.original === undefined && !isRestorable(project.absolute(name)))
      throw new FileError(NOT_RESTORABLE);
    replaceFile(project.absolute(name), before.text, file.text);
  }
  if (isChanged) {
    work.original ??= before.text;
    filesOf(project).replace(name, file.text);
  }
  work.outcomes = [...work.outcomes.filter(({ isTaken }) => isTaken), ...outcomes];
  project.release(name);
  return isChanged;
}

function outcomeText(path: string, { type, group, isTaken, line, messages }: Outcome, dryRun = false): string {
  const place = colours.bold(`${printable(path)}:${line}`);
  const [verb, details] = [
    dryRun ? 'Would adopt' : 'Adopted',
    messages.map((each) => sentence(printable(each))).join(' '),
  ];
  return isTaken
    ? `${place}: ${colours.green(verb)} the ${group} of ${printable(type)}. ${details}`.trimEnd()
    : `${place}: ${colours.yellow('Left')} the ${group} of ${printable(type)}: ${details}`;
}

function report(all: readonly Work[], dryRun: boolean | undefined): void {
  for (const { project, name, original, outcomes } of all) {
    const path = shownPath(project.absolute(name));
    if (dryRun && original !== undefined) say(unifiedDiff(path, original, project.text(name)));
    for (const outcome of outcomes) say(outcomeText(path, outcome, dryRun));
  }
  const types = all.flatMap(({ outcomes }) => [
    ...new Set(outcomes.filter(({ isTaken }) => isTaken).map(({ type }) => type)),
  ]);
  const files = all.filter(({ original }) => original !== undefined);
  const left = all.flatMap(({ outcomes }) => outcomes).filter(({ isTaken }) => !isTaken);
  const taken = `${dryRun ? 'Would adopt' : 'Adopted'} ${counted(types.length, 'type')} in ${counted(files.length, 'file')}`;
  say(`${taken}; left ${counted(left.length, 'group')} of members as written.`);
}

export async function runAdopt(paths: readonly string[], options: AdoptArguments): Promise<number> {
  const { selections, step } = await select(paths, 'Adopting', { cache: false });
  const tally = new Tally();
  const chosen = new Set<string>();
  const isChosen = ({ declaration: { qualified } }: Located) =>
    options.type === undefined || (`.${qualified}`.endsWith(`.${options.type}`) && Boolean(chosen.add(qualified)));
  const failed = new Set<Work>();
  const tryToAdvance = (work: Work) => {
    try {
      return advance(work, options, isChosen);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      tally.leave(fileErrorFinding(shownPath(work.project.absolute(work.name)), error));
      failed.add(work);
      return false;
    }
  };

  const all = [...withSettings(selections, { fail: tally.leave })].map((each): Work => ({ ...each, outcomes: [] }));
  let isChanging = all.filter((work) => (step(), tryToAdvance(work))).length > 0;
  // What is taken in one file may clear the way in another, and a second run is to change nothing.
  while (isChanging) {
    const unfinished = all.filter((work) => !failed.has(work) && work.outcomes.some(({ isTaken }) => !isTaken));
    isChanging = unfinished.filter(tryToAdvance).length > 0;
  }
  if (options.type !== undefined && chosen.size === 0 && tally.status === 0)
    throw new FlycodeError(
      `There is no type named ${options.type} in these files. \`flycode list --all\` names the types.`,
    );
  report(all, options.dryRun);
  return tally.status;
}
