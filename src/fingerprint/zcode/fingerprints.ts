// Zcode's two fingerprints: an MD5 of a file's property lines, and one of its `DefaultKey(` lines.
import { hash } from 'node:crypto';
import type { Context, Generator } from '../../generators/generator.js';
import { declares } from '../../generators/members.js';
import { expectedMembers } from '../../generators/selection.js';
import type { Options } from '../../model/options.js';
import { applyEdits } from '../../swift/edits.js';
import type { Located, SourceFile } from '../../model/source-file.js';
import { splitLines } from '../../swift/lines.js';
import type { TypeDeclaration } from '../../swift/outline.js';

export type ZcodeKind = 'properties' | 'defaults';

export interface ZcodeLine {
  readonly kind: ZcodeKind;
  /** Where its MD5 stands. */
  readonly start: number;
  readonly written: string;
  readonly current: string;
  readonly matches: boolean;
}

const LINE = /^(\/\/\/?\s*zcode (defaults )?fingerprint\s*=\s*)([\da-f]*)\s*$/i;

const CLASS_PROPERTY = /^[^:]*\bclass +(?:\w+ +)*var /;

const md5 = (lines: readonly string[]) => hash('md5', lines.map((line) => `${line.trimEnd()}\n`).join(''));

/** The lines that start directly inside a type's braces. */
function linesIn(text: string, { body, members }: TypeDeclaration): string[] {
  const blocks = members.flatMap(({ tokens }) => tokens.filter(({ kind }) => kind === 'block'));
  const lines: string[] = [];
  let [start, next] = [body.start, 0];
  for (const line of text.slice(body.start, body.end).split(/(?<=\n|\r(?!\n))/)) {
    while ((blocks[next]?.end ?? Infinity) <= start) next += 1;
    if (start > body.start && (blocks[next]?.start ?? Infinity) >= start) lines.push(line);
    start += line.length;
  }
  return lines;
}

const isCovered = ({ parent, keyword, tokens, body }: TypeDeclaration) =>
  !parent && (keyword === 'class' || keyword === 'struct') && tokens[1]?.end !== body.start;

function propertyLines({ text, outline }: SourceFile): string[] {
  return outline.types
    .filter(isCovered)
    .flatMap((type) => linesIn(text, type))
    .filter(
      (line) =>
        /(?:var|let) +[^\s:]+ *: *\S/.test(line) &&
        !/\bstatic .*(?:var|let) |\/\/! ignore\s*$/.test(line.replace(/:.*?(?=\/\/!|$)/s, ' ')),
    );
}

export function zcodeLines(file: SourceFile): ZcodeLine[] {
  if (!/zcode (?:defaults )?fingerprint/i.test(file.text)) return [];
  return [file.outline, ...file.outline.types].flatMap(({ comments }) =>
    comments.flatMap((comment) => {
      const [, opening, defaults, written = ''] = LINE.exec(comment.text) ?? [];
      if (opening === undefined) return [];
      const lines = defaults
        ? splitLines(file.text).filter((line) => line.includes('DefaultKey('))
        : propertyLines(file);
      // Zcode leaves out a `class var` as it does a static one. flycode 0.1 counted them.
      const current = md5(defaults ? lines : lines.filter((line) => !CLASS_PROPERTY.test(line)));
      const matches = written === current || written === md5(lines);
      return [
        {
          kind: defaults ? 'defaults' : 'properties',
          start: comment.start + opening.length,
          written,
          current,
          matches,
        } as const,
      ];
    }),
  );
}

/** Whether a type has all its members, and a matching fingerprint that would have moved with its properties. */
export function isVouchedFor(type: Located, context: Context, lines: readonly ZcodeLine[]): boolean {
  const isCurrent = (generator: Generator) =>
    lines.some(
      ({ kind, matches }) => matches && kind === (generator.name === 'defaults' ? 'defaults' : 'properties'),
    ) &&
    (generator.name === 'defaults' || isCovered(type.declaration)) &&
    expectedMembers(context, type, generator).every((kind) => kind.isAuxiliary || declares(context, type, kind));
  const managing = context.generators.filter(({ name }) => context.managing(type).has(name));
  return context.generated(type).length > 0 && managing.every(isCurrent) && !context.properties(type).damage;
}

/** A file that Zcode has fingerprinted goes on in Zcode's style, unless the settings name one. */
export const withZcodeStyle = (options: Options, lines: readonly ZcodeLine[]): Options => ({
  ...options,
  style: options.style ?? (lines.some(({ kind }) => kind === 'properties') ? 'zcode' : undefined),
});

export function withZcodeLinesUpdated(file: SourceFile): string {
  const outdated = zcodeLines(file).filter(({ matches }) => !matches);
  return applyEdits(
    file.text,
    outdated.map(({ start, written, current }) => ({ start, end: start + written.length, text: current })),
  );
}
