// What a run of `regen` or `generate` tells a person: each file's warnings as it goes, and a summary at the end.
import { isLeftToCompiler } from '../generators/index.js';
import type { ProjectFiles } from '../model/source-file.js';
import type { Finding } from '../finding.js';
import { hasRuntime, RUNTIME_NAME } from '../project/runtime.js';
import { colours, findingText, printable, sentence } from '../report/text.js';
import type { Review } from '../review/review-whole.js';
import { counted } from '../spelling.js';
import { statusOf } from './exit.js';
import { say } from './progress.js';

const leftToCompiler = ({ types, context }: Review) =>
  types.filter(({ type, verdict }) => !verdict && isLeftToCompiler(context, type)).length;

export class Tally {
  files = 0;
  types = 0;
  readonly #left: Finding[] = [];
  #plain = 0;
  #lacksRuntime = false;

  constructor(private readonly stream: NodeJS.WriteStream = process.stdout) {}

  /** For something that was left alone. */
  leave = (finding: Finding): void => {
    this.#left.push(finding);
    say(findingText(finding), this.stream);
  };

  /** For a file that was reviewed; `changed` says whether its new text was taken. */
  add(shownPath: string, review: Review, projectFiles: ProjectFiles, changed: boolean): void {
    review.remaining.forEach(this.leave);
    this.#plain += leftToCompiler(review);
    this.#lacksRuntime ||= review.types.some(({ needsRuntime }) => needsRuntime) && !hasRuntime(projectFiles);
    if (!changed) return;
    this.files += 1;
    this.types += review.types.filter(({ edits }) => edits.length > 0).length;
    for (const { line, message } of review.warnings) {
      const [first = '', ...rest] = message.split('\n').map(printable);
      say(
        [
          `${colours.bold(`${printable(shownPath)}:${line}`)}: ${colours.yellow('warning')}: ${sentence(first)}`,
          ...rest,
        ].join('\n'),
        this.stream,
      );
    }
  }

  get status(): number {
    return statusOf(this.#left);
  }

  adviseOnRuntime(): void {
    if (!this.#lacksRuntime) return;
    say(
      `The generated code needs the runtime, which this project lacks. Run \`flycode runtime ${RUNTIME_NAME}\` and add that file to your target.`,
      this.stream,
    );
  }

  /** `verb` is "Regenerated" or "Would regenerate". */
  summarise(verb: string, adoptedAll = false): void {
    this.adviseOnRuntime();
    if (this.#plain > 0) {
      const how = adoptedAll
        ? '`flycode list --all` says why'
        : 'Opt in with `//! generate codable`, or with `flycode regen --all`';
      say(`Left ${counted(this.#plain, 'plain Codable type')} to the compiler. ${how}.`, this.stream);
    }
    const done =
      this.files > 0
        ? `${verb} ${counted(this.types, 'type')} in ${counted(this.files, 'file')}`
        : 'Nothing to regenerate';
    say(`${done}${this.#left.length > 0 ? `; ${counted(this.#left.length, 'problem')} left` : ''}.`, this.stream);
  }
}
