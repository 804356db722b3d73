// The open documents, each in its project, and which of them a change bears on.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Language } from '../abbreviations/syntax/marks.js';
import { NO_OTHER_FILES, sourceFile } from '../model/source-file.js';
import { foldersUp, isInside, isRepository, rootOf } from '../project/listing.js';
import { settingsFinder } from '../project/settings.js';
import { NO_SETTINGS, SettingsError } from '../project/settings-format.js';
import { isExcluded, isSwiftSource } from '../project/skipped.js';
import { nameInProject, realPath } from '../project/work-tree.js';
import { LiveProject } from '../watch/live-project.js';
import type { View } from './view.js';

interface OpenDocument {
  readonly document: TextDocument;
  readonly lang: Language;
  /** Undefined for a document that is not a file, such as a new one. */
  readonly file: string | undefined;
  /** Undefined until the project is read, and for a document that has none. */
  home?: { readonly live: LiveProject; readonly name: string };
  ready?: Promise<void>;
}

export interface WorkspaceListener {
  /** What is reported for this document may be out of date. */
  readonly outdated: (uri: string) => void;
  readonly warn: (message: string) => void;
  readonly fault: (error: unknown) => void;
}

function languageOf({ languageId, uri }: TextDocument): Language | undefined {
  if (/^swift$/i.test(languageId) || uri.endsWith('.swift')) return 'swift';
  return /^obj(?:ective-?)?c/i.test(languageId) || /\.(?:mm?|h)$/.test(uri) ? 'objc' : undefined;
}

function pathOf(uri: string): string | undefined {
  try {
    return realPath(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

export class Workspace {
  readonly #documents = new Map<string, OpenDocument>();
  /** Those whose text their project has not been given yet. Keystrokes that come together cost one parse. */
  readonly #edited = new Set<OpenDocument>();
  readonly #projects = new Map<string, Promise<LiveProject>>();
  #folders: string[] = [];

  constructor(private readonly listener: WorkspaceListener) {}

  changeFolders(added: readonly string[], removed: readonly string[] = []): void {
    const gone = removed.map(pathOf);
    const real = (folder: string) => (fs.existsSync(folder) ? fs.realpathSync.native(folder) : folder);
    this.#folders = [...this.#folders, ...added.flatMap((uri) => pathOf(uri) ?? []).map(real)]
      .filter((folder) => !gone.includes(folder))
      .sort((one, other) => other.length - one.length);
  }

  open(document: TextDocument): void {
    const lang = languageOf(document);
    if (!lang) return;
    const opened: OpenDocument = { document, lang, file: pathOf(document.uri) };
    this.#documents.set(document.uri, opened);
    opened.ready = this.#settle(opened).catch(this.listener.fault);
  }

  edit(uri: string): void {
    const opened = this.#documents.get(uri);
    if (!opened) return;
    this.#edited.add(opened);
    this.listener.outdated(uri);
  }

  close(uri: string): void {
    const opened = this.#documents.get(uri);
    if (!opened) return;
    this.#documents.delete(uri);
    this.#edited.delete(opened);
    if (opened.home) this.#spread(opened.home.live, opened.home.live.setBuffer(opened.home.name));
  }

  /** For an editor's own report of a change on disk, which may come from where no watch reaches. */
  async hear(uri: string): Promise<void> {
    const file = pathOf(uri);
    for (const [root, project] of this.#projects) {
      if (file === undefined || !isInside(root, file)) continue;
      const live = await project;
      live.hear(live.project.relative(file));
    }
  }

  remember(uri: string, asked: ReadonlySet<string>): void {
    const home = this.#documents.get(uri)?.home;
    home?.live.project.record(home.name, asked);
  }

  /** Resolves once the document's project is read. */
  async ready(uri: string): Promise<void> {
    await this.#documents.get(uri)?.ready;
  }

  /** Good until the next message is read. Undefined for a document that is not open or is in another language. */
  view(uri: string): View | undefined {
    this.#flush();
    const opened = this.#documents.get(uri);
    if (!opened) return undefined;
    const { document, lang, file, home } = opened;
    const text = document.getText();
    const parsed = home?.live.project.file(home.name);
    const found = file === undefined ? undefined : settingsFinder()(path.dirname(file));
    const usable = found instanceof SettingsError ? undefined : found;
    const isSkipped = home !== undefined && !isSwiftSource(`${home.name}.swift`);
    return {
      document,
      lang,
      file: parsed?.text === text ? parsed : sourceFile(home?.name ?? 'source.swift', text),
      projectFiles: home?.live.project ?? NO_OTHER_FILES,
      settings: usable?.settings ?? NO_SETTINGS,
      settingsError: found instanceof SettingsError ? found : undefined,
      isChecked: lang === 'swift' && !isSkipped && !(file && usable && isExcluded(file, usable)),
    };
  }

  #flush(): void {
    for (const opened of this.#edited) {
      this.#edited.delete(opened);
      if (!opened.home || !isSwiftSource(opened.home.name)) continue;
      const { live, name } = opened.home;
      this.#spread(live, live.setBuffer(name, opened.document.getText()), opened);
    }
  }

  #spread(live: LiveProject, affected: ReadonlySet<string>, source?: OpenDocument): void {
    for (const [uri, opened] of this.#documents) {
      if (opened !== source && opened.home?.live === live && affected.has(opened.home.name))
        this.listener.outdated(uri);
    }
  }

  /** The project's top, as for a command typed in the editor's folder. A home folder is not searched for a stray file. */
  #rootOf(file: string): string | undefined {
    const folder = path.dirname(file);
    const isTooWide = (each: string) => isInside(each, os.homedir());
    const start = this.#folders.find((each) => isInside(each, file) && !isTooWide(each)) ?? folder;
    const root = [...foldersUp(folder)].find(isRepository) ?? rootOf(start);
    return isTooWide(root) && !isRepository(root) ? undefined : root;
  }

  async #settle(opened: OpenDocument): Promise<void> {
    const root = opened.lang === 'swift' && opened.file !== undefined ? this.#rootOf(opened.file) : undefined;
    if (root === undefined || opened.file === undefined) return;
    const project = this.#projects.get(root) ?? this.#follow(root);
    this.#projects.set(root, project);
    const live = await project;
    if (this.#documents.get(opened.document.uri) !== opened) return;
    opened.home = { live, name: nameInProject(live.project, opened.file) };
    this.#edited.add(opened);
  }

  async #follow(root: string): Promise<LiveProject> {
    const live = await LiveProject.open(root, { warn: this.listener.warn });
    const follow = async () => {
      for (;;) {
        await live.quiet();
        this.#spread(live, await live.catchUp());
      }
    };
    follow().catch(this.listener.fault);
    return live;
  }
}
