import path from 'node:path';
import { sentenceOf } from '../abbreviations/error.js';
import { FlycodeError } from '../errors.js';
import { decodeSource, FileError } from '../project/files.js';
import { hasRuntime } from '../project/runtime.js';
import { reviewIn } from '../project/reviews.js';
import { SettingsError } from '../project/settings-format.js';
import { isSettings, isSwiftSource } from '../project/skipped.js';
import { openAround, realPath } from '../project/work-tree.js';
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
  if (!files.some(({ path: shown, content }) => content && isSwiftSource(shown))) return { files, lacksRuntime: false };
  const { project } = await openAround(path.join(root, 'New.swift'));
  const planned = files.flatMap(({ path: shown, content }) =>
    content && (isSwiftSource(shown) || isSettings(shown))
      ? { shown, text: textOf(shown, content), name: project.relative(realPath(path.join(root, shown))) }
      : [],
  );
  project.update(new Map(planned.map(({ name, text }) => [name, text])));

  const texts = new Map<string, Buffer>();
  let needsRuntime = false;
  for (const { shown, text, name } of planned.filter((each) => isSwiftSource(each.shown))) {
    const found = project.settingsOf(name);
    if (found instanceof SettingsError) refuse(path.relative(root, found.file), found.position, found.message);
    if (project.isExcluded(name)) continue;
    const review = reviewIn(project, project.read(name), found, { write: true });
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
