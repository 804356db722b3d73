// Reviews the selected files of a project, one at a time, so that memory does not grow with their number.
import path from 'node:path';
import type { ProjectFiles, SourceFile } from '../model/source-file.js';
import type { Finding } from '../finding.js';
import { isStillEncrypted } from '../git/filters.js';
import { reviewFile } from '../review/review-file.js';
import type { Request, Review } from '../review/review-whole.js';
import { FileError } from './files.js';
import type { Project } from './project.js';
import { type FoundSettings, SETTINGS_NAME } from './settings.js';
import { requestOf, SettingsError } from './settings-format.js';
import type { Selection } from './work-tree.js';

export function shownPath(file: string): string {
  const here = process.cwd() + path.sep;
  return (file.startsWith(here) ? file.slice(here.length) : path.relative('.', file)).replaceAll(path.sep, '/');
}

export const managedCount = ({ types }: Review) => types.filter(({ verdict }) => verdict).length;

export function fileErrorFinding(file: string, { reason, position }: FileError): Finding {
  return { file, ...position, type: null, verdict: 'error', message: `The file was left alone: ${reason}`, diff: [] };
}

export function settingsFinding({ file, position, message }: SettingsError): Finding {
  return { file: shownPath(file), ...position, type: null, verdict: 'error', message, diff: [] };
}

export interface Visitor {
  readonly request: Request;
  /** The findings have paths from the current folder. Where `file` has conflict markers, the review's own is one side. */
  readonly visit: (review: Review, project: Project, settings: FoundSettings, file: SourceFile) => void;
  /** A file or settings that cannot be read. The files under bad settings are passed over. */
  readonly fail: (finding: Finding) => void;
  readonly step?: (() => void) | undefined;
}

/** Each selected file whose settings and templates can be used, with its settings. Bad ones go to `fail`, each once. */
export function* withSettings(selections: readonly Selection[], { fail, step }: Pick<Visitor, 'fail' | 'step'>) {
  const reported = new Set<string>();
  const usable = (settings: FoundSettings | SettingsError): settings is FoundSettings => {
    if (!(settings instanceof SettingsError)) return true;
    if (!reported.has(settings.file)) fail(settingsFinding(settings));
    reported.add(settings.file);
    return false;
  };
  for (const { project, files, folders } of selections) {
    for (const folder of folders) usable(project.settingsOf(path.join(folder, SETTINGS_NAME)));
    for (const name of files) {
      step?.();
      const settings = project.foundTemplates(name).fault ?? project.settingsOf(name);
      if (usable(settings)) yield { project, name, settings };
    }
    project.save();
  }
}

/** The one place where a project's file is given to `reviewFile` with all that it goes by. */
export const reviewIn = (
  projectFiles: ProjectFiles,
  file: SourceFile,
  { settings }: FoundSettings,
  request: Request = {},
) => reviewFile(file, projectFiles, { ...request, ...requestOf(settings, request.all) });

export function reviewAll(selections: readonly Selection[], visitor: Visitor): void {
  for (const { project, name, settings } of withSettings(selections, visitor)) {
    try {
      const file = project.read(name);
      visitor.visit(shownFrom(project, reviewIn(project, file, settings, visitor.request)), project, settings, file);
      project.release(name);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      if (!isStillEncrypted(project.root, name))
        visitor.fail(fileErrorFinding(shownPath(project.absolute(name)), error));
    }
  }
}

export function shownFrom(project: Project, review: Review): Review {
  if (review.findings.length + review.remaining.length === 0) return review;
  const shown = (finding: Finding) => ({ ...finding, file: shownPath(project.absolute(finding.file)) });
  return { ...review, findings: review.findings.map(shown), remaining: review.remaining.map(shown) };
}
