// `regen --watch`: one run of `regen`, then another for whatever each save bears on.
import { openWorkTree } from '../../project/work-tree.js';
import { findingText, printable } from '../../report/text.js';
import { type Listener, Regenerator } from '../../watch/regenerator.js';
import { say } from '../progress.js';
import { Tally } from '../tally.js';
import type { RegenArguments } from './regen.js';

/** The first run is summed up at its end. Later ones tell of each file as it is written. */
function tallying(tally: Tally, namesFiles: boolean): Listener {
  // Bad settings fail every file under them, in the same words.
  const told = new Set<string>();
  return {
    failed(finding) {
      if (!told.has(findingText(finding))) tally.leave(finding);
      told.add(findingText(finding));
    },
    reviewed(shown, review, projectFiles, changed) {
      const types = review.types.filter(({ edits }) => edits.length > 0).map(({ type }) => type.declaration.qualified);
      if (changed && namesFiles)
        say(printable(`Regenerated ${types.length > 0 ? `${types.join(', ')} in ` : ''}${shown}.`));
      tally.add(shown, review, projectFiles, changed);
      // Only for a type's first code, as the same advice after every save would be noise.
      const isFirst = review.types.some(({ verdict, needsRuntime }) => verdict === 'missing' && needsRuntime);
      if (changed && namesFiles && isFirst) tally.adviseOnRuntime();
    },
  };
}

async function follow(regenerator: Regenerator): Promise<never> {
  for (;;) {
    await regenerator.news();
    await regenerator.work(tallying(new Tally(), true));
  }
}

/** Ends only with a signal or a fault. */
export async function runWatch(paths: readonly string[], { all, force, refresh }: RegenArguments): Promise<void> {
  // A handler runs between two files, so that stopping leaves no temporary file behind.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(0));
  const warn = (message: string) => {
    say(printable(message), process.stderr);
  };
  const regenerators: Regenerator[] = [];
  try {
    for (const selection of await openWorkTree(paths)) {
      selection.project.save();
      regenerators.push(await Regenerator.open(selection, { all, force, refresh }, warn));
    }
    const tally = new Tally();
    const listener = tallying(tally, false);
    for (const regenerator of regenerators) await regenerator.work(listener);
    tally.summarise('Regenerated', all);
    say('Watching for changes. Press Ctrl-C to stop.');
    await Promise.all(regenerators.map(follow));
  } finally {
    // The watches would keep a process alive that no longer does anything. The fault is printed first.
    setImmediate(() => process.exit());
  }
}
