import path from 'node:path';
import { sentenceOf } from '../abbreviations/error.js';
import { FlycodeError } from '../errors.js';
import { decodeSource, FileError } from '../project/files.js';
import { hasRuntime } from '../project/runtime.js';
import { readSettingsFromDisk, settingsFinder } from '../project/settings.js';
import { requestOf, SettingsError } from '../project/settings-format.js';
import { isExcluded, isSwiftSource } from '../project/skipped.js';
import { openAround, realPath } from '../project/work-tree.js';
import { reviewFile } from '../review/review-file.js';
import type { NewFile } from './templates.js';

export interface Regenerated {
  readonly files: readonly NewFile[];
  readonly lacksRuntime: boolean;
}

function refuse(file: string, { line, column }: { line: number; column?: number }, reason: string): never {
  const place = [file, line, column].filter(Boolean).join(':');
  throw new FlycodeError(`${place}: ${sentenceOf(reason)} Nothing was made.`);
}

function textOf(file: string, content: Buffer): string {
  try {
    return decodeSource(content);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    refuse(file, error.position, `its template cannot be used: ${error.reason}`);
  }
}

/** The files as `regen` would leave them. Nothing is written, and yet each knows the others and the project. */
export async function regenerateAll(root: string, files: readonly NewFile[]): Promise<Regenerated> {
  const sources = files.flatMap(({ path: shown, content }) =>
    content && isSwiftSource(shown)
      ? { shown, text: textOf(shown, content), at: realPath(path.join(root, shown)) }
      : [],
  );
  if (sources.length === 0) return { files, lacksRuntime: false };
  const { project } = await openAround(path.join(root, 'New.swift'));
  const planned = new Map(files.map((file) => [path.join(root, file.path), file.content]));
  const settingsIn = settingsFinder((file) => planned.get(file)?.toString() ?? readSettingsFromDisk(file));
  const opened = sources.map((source) => ({
    ...source,
    file: project.update(project.relative(source.at), source.text),
  }));

  const texts = new Map<string, Buffer>();
  let needsRuntime = false;
  for (const { shown, text, at, file } of opened) {
    const found = settingsIn(path.dirname(at));
    if (found instanceof SettingsError) refuse(path.relative(root, found.file), found.position, found.message);
    if (!file || isExcluded(at, found)) continue;
    const review = reviewFile(file, project, { ...requestOf(found.settings), write: true });
    const [problem] = review.remaining;
    // A template may leave Xcode placeholders to fill in, and its types are generated once they are.
    if (problem && !/<#.*#>/.test(text)) refuse(shown, problem, problem.message);
    texts.set(shown, Buffer.from(review.text));
    needsRuntime ||= review.types.some((type) => type.needsRuntime);
  }
  return {
    files: files.map((file) => ({ ...file, content: texts.get(file.path) ?? file.content })),
    lacksRuntime: needsRuntime && !hasRuntime(project),
  };
}
