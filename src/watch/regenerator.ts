// Keeps the selected files of one project regenerated.
import { setImmediate as breathe } from 'node:timers/promises';
import type { ProjectFiles } from '../model/source-file.js';
import type { Finding } from '../finding.js';
import { isIgnored } from '../git/listing.js';
import { FileError, readBytes, replaceFile, unlessUnreadable } from '../project/files.js';
import { isRepository, walk } from '../project/listing.js';
import { reviewAll, shownPath } from '../project/reviews.js';
import { isSwiftSource } from '../project/skipped.js';
import { isUnder, type Selection } from '../project/work-tree.js';
import type { Request, Review } from '../review/review-whole.js';
import { type GitActivity, gitActivity } from './git-activity.js';
import { LiveProject } from './live-project.js';

/** A long queue is worked off in slices, so that a save made meanwhile is heard of and goes first. */
const SLICE_MS = 20;

export interface Listener {
  readonly reviewed: (shown: string, review: Review, projectFiles: ProjectFiles, changed: boolean) => void;
  readonly failed: (finding: Finding) => void;
}

/** Replaces a file, and gives false where it holds a newer save, which gets a turn of its own. */
function replaceUnlessSaved(file: string, before: string, after: string): boolean {
  try {
    replaceFile(file, before, after);
    return true;
  } catch (error) {
    if (error instanceof FileError && !holds(file, before)) return false;
    throw error;
  }
}

const holds = (file: string, text: string) => unlessUnreadable(() => readBytes(file))?.equals(Buffer.from(text));

export class Regenerator {
  #queue: Set<string>;

  private constructor(
    private readonly live: LiveProject,
    private readonly git: GitActivity,
    private readonly isChosen: (name: string) => boolean,
    private readonly request: Request,
  ) {
    this.#queue = new Set(live.names);
  }

  static async open({ project, files, folders }: Selection, request: Request, warn: (message: string) => void) {
    const { root } = project;
    const isUnderFolder = (name: string) => folders.some((folder) => isUnder(folder, name));
    const named = new Set(files.filter((name) => !isUnderFolder(name)));
    const ignored: string[] = [];
    for (const folder of isRepository(root) ? folders : [])
      if (folder !== '' && (await isIgnored(root, folder))) ignored.push(folder);
    const extra = () => [...named, ...ignored.flatMap((each) => walk(root, `${each}/`).files.filter(isSwiftSource))];
    const live = await LiveProject.open(root, { extra, warn });
    return new Regenerator(live, gitActivity(root, warn), (name) => named.has(name) || isUnderFolder(name), request);
  }

  /** Resolves when something has changed on disk. */
  news(): Promise<void> {
    return this.live.quiet();
  }

  /** Regenerates every file that is due: all of them at first, then those that changes bear on. */
  async work(listener: Listener): Promise<void> {
    do {
      if (this.git.isBusy()) {
        await this.git.done();
        this.live.hear('');
      }
      if (this.live.hasNews) await this.#takeNews();
      const until = performance.now() + SLICE_MS;
      for (const name of this.#queue) {
        if (performance.now() > until || this.git.isBusy()) break;
        this.#queue.delete(name);
        if (this.#isDue(name)) this.#regenerate(name, listener);
      }
      await breathe();
    } while (this.#queue.size > 0);
  }

  async #takeNews(): Promise<void> {
    await this.live.quiet();
    this.#queue = new Set([...(await this.live.catchUp()), ...this.#queue]);
  }

  #isDue(name: string): boolean {
    const { live } = this;
    return live.has(name) && !live.isUnsettled(name) && this.isChosen(name) && !live.project.isExcluded(name);
  }

  #regenerate(name: string, { reviewed, failed }: Listener): void {
    const { project } = this.live;
    const file = project.absolute(name);
    reviewAll([{ project, files: [name], folders: [] }], {
      request: { ...this.request, write: true },
      fail: failed,
      visit: (review, _, __, original) => {
        project.record(name, review.asked);
        const changed = review.text !== original.text;
        if (changed && !replaceUnlessSaved(file, original.text, review.text)) {
          this.live.hear(name);
          return;
        }
        if (changed) this.live.wrote(name, review.text);
        reviewed(shownPath(file), review, project, changed);
      },
    });
  }
}
