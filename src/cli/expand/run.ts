import { buffer } from 'node:stream/consumers';
import { within } from '../../abbreviations/error.js';
import { expand } from '../../abbreviations/expand.js';
import { expandLine, expandText, lineDeclaresType } from '../../abbreviations/in-text.js';
import type { ExpandOptions } from '../../abbreviations/options.js';
import { lineAt, splitLines } from '../../abbreviations/text-lines.js';
import { FlycodeError } from '../../errors.js';
import { decodeSource, FileError, readSource, replaceFile } from '../../project/files.js';
import { settingsFor } from '../../project/settings.js';

export interface ExpandRequest extends Pick<ExpandOptions, 'lang' | 'placeholders'> {
  readonly abbreviation?: string | undefined;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

export async function runExpand({ abbreviation, file, line, placeholders, ...given }: ExpandRequest): Promise<void> {
  if ((file === undefined) !== (line === undefined)) {
    throw new FlycodeError('--file and --line go together, as in `flycode expand --file View.swift --line 12`.');
  }
  const lang = given.lang ?? (/\.(?:mm?|h)$/.test(file ?? '') ? 'objc' : 'swift');
  const options = { lang, placeholders, settings: settingsFor(file ?? '.') };
  if (file !== undefined) await rewriteLine(file, line ?? NaN, options);
  else if (abbreviation !== undefined) console.log(expand(abbreviation, options));
  else if (!process.stdin.isTTY) process.stdout.write(expandText(await readInput(), options));
  else {
    const { prompt } = await import('./prompt.js');
    const expansion = await prompt((typed) => expand(typed, options));
    if (expansion !== undefined) console.log(expansion);
  }
}

async function readInput(): Promise<string> {
  try {
    return decodeSource(await buffer(process.stdin));
  } catch (error) {
    throw error instanceof FileError ? new FlycodeError(`standard input: ${error.reason}.`) : error;
  }
}

async function rewriteLine(file: string, line: number, options: ExpandOptions): Promise<void> {
  if (!Number.isInteger(line)) throw new FlycodeError('--line needs a line number, counted from 1.');
  const before = readSource(file);
  lineAt(splitLines(before), line, file);
  const placed = <Result>(work: () => Result) => within(before, 0, work, file);
  // Reading the project takes far longer than the rest, and only a type needs it.
  const home = placed(() => lineDeclaresType(before, line, options)) ? await homeOf(file) : undefined;
  const after = placed(() => expandLine(before, line, options, home));
  replaceFile(file, before, after);
}

async function homeOf(file: string) {
  const { openAround } = await import('../../project/work-tree.js');
  const { project, name } = await openAround(file);
  return { path: name, projectFiles: project };
}
