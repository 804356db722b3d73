// The text of FlycodeRuntime.swift: joining it from its parts, and recognising a file that flycode wrote.
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packageFile } from '../../package-file.js';
import { filesOf, PART_NAMES, type PartName } from './parts.js';

export const ARCHIVE_FORMS = ['primitives', 'objects'] as const;

export interface RuntimeOptions {
  readonly parts: readonly PartName[];
  readonly form: (typeof ARCHIVE_FORMS)[number];
  /** Every declaration says `nonisolated`, which a module that defaults to `MainActor` needs and Swift 6.0 rejects. */
  readonly nonisolated: boolean;
}

export const DEFAULT_OPTIONS: RuntimeOptions = { parts: PART_NAMES, form: 'primitives', nonisolated: false };

/** That of the runtime of flycode 0.1, which does not state its own. */
const FIRST_CHECKSUM = '5f76c80188b57fba';

const FORM = /(?<=static let form = Form\.)\w+/;
const STAMP = /^\/\/ Parts: ([a-z, ]+)\. Checksum: ([\da-f]+)\./m;
const DECLARATION = /^( *)((?:public )?(?:final )?(?:class|struct|enum|protocol|extension|func) )/gm;

/** White space and the form of archives can be changed without making the file a person's own. */
const checksum = (text: string) =>
  hash('sha256', text.replace(STAMP, '').replace(FORM, '').replace(/\s+/g, '')).slice(0, 16);

/** One file of runtime/, with its opening comment as the heading of a section. */
function section(file: string): string {
  const text = readFileSync(packageFile(`runtime/${file}.swift`), 'utf8').replaceAll('\r\n', '\n');
  return `// MARK: - ${file}\n${text.replace('import Foundation\n\n', '')}`;
}

/** A member takes the isolation of what it stands in, so only top-level declarations need the word. */
const withNonisolated = (code: string) =>
  code.replace(DECLARATION, (whole, indent: string, start: string) => {
    const isTopLevel = indent === '' || start === 'extension ';
    return isTopLevel ? `${indent}nonisolated ${start}` : whole;
  });

export function runtimeText({ parts, form, nonisolated }: RuntimeOptions = DEFAULT_OPTIONS): string {
  const code = filesOf(parts).map(section).join('\n').replace(FORM, form);
  const withStamp = (stamp: string) =>
    [
      '// FlycodeRuntime: what the code that flycode writes calls. Needs only Foundation.',
      '// `flycode runtime --update` rewrites this file, so put your own additions in another one.',
      '// Add `--nonisolated` to that command if this module comes to default to MainActor.',
      stamp,
      '// swift-format-ignore-file',
      '// swiftformat:disable all',
      '// swiftlint:disable all',
      '',
      'import Foundation',
      '',
      nonisolated ? withNonisolated(code) : code,
    ].join('\n');
  return withStamp(`// Parts: ${parts.join(', ')}. Checksum: ${checksum(withStamp(''))}.`);
}

export interface FoundRuntime {
  readonly options: RuntimeOptions;
  /** It is as some release of flycode wrote it. */
  readonly isUnchanged: boolean;
}

/** Undefined where the text is not flycode's runtime. */
export function recogniseRuntime(text: string): FoundRuntime | undefined {
  const [stamp, listed = '', written = FIRST_CHECKSUM] = STAMP.exec(text) ?? [];
  const hasArchives = /\b(?:struct|enum) FlycodeArchive\b/.test(text);
  if (!hasArchives && !(stamp && text.includes('// FlycodeRuntime:'))) return undefined;
  const parts = stamp ? PART_NAMES.filter((name) => listed.includes(name)) : PART_NAMES;
  const form = !hasArchives || FORM.exec(text)?.[0] === 'primitives' ? 'primitives' : 'objects';
  return {
    options: { parts, form, nonisolated: /^nonisolated /m.test(text) },
    isUnchanged: checksum(text) === written,
  };
}
