// Puts the types of an expansion through the generators, as `regen` would.
import { NO_OTHER_FILES, sourceFile, type ProjectFiles } from '../model/source-file.js';
import { requestOf } from '../project/settings-format.js';
import { applyEdits } from '../swift/edits.js';
import { splitLines } from '../swift/lines.js';
import { reviewWhole } from '../review/review-whole.js';
import type { TypeReview } from '../review/review-type.js';
import type { Block, Part, Placeholder } from './code.js';
import { sentenceOf } from './error.js';
import type { ExpandOptions } from './options.js';
import { partPrinter, print, printWith } from './print.js';
import { fail } from './syntax/scanner.js';

/** A file's place in its project, which knows superclasses and protocols that the file does not. */
export interface Home {
  readonly path: string;
  readonly projectFiles: ProjectFiles;
}

/** The text on either side of an expansion, whose directives and types bear on what is generated. */
export interface Surroundings {
  readonly before: string;
  readonly after: string;
  readonly home?: Home | undefined;
}

/** An expansion as Swift that can be read: each placeholder is a name, made of `stem` and its index in `gaps`. */
interface Draft {
  readonly text: string;
  readonly stem: string;
  readonly gaps: readonly Placeholder[];
  readonly spell: (part: Part) => string;
}

export function declaresType(block: Block, { lang = 'swift' }: ExpandOptions): boolean {
  const isKeyword = (part: Part) => typeof part === 'string' && /\b(?:struct|class|enum|actor)\b/.test(part);
  return lang === 'swift' && block.some(({ parts }) => parts.some(isKeyword));
}

/** Prints a block with the generated members and stamps of its types. One that a placeholder is part of stays bare. */
export function printGenerated(block: Block, source: string, options: ExpandOptions, around?: Surroundings): string {
  if (!declaresType(block, options)) return print(block, options);
  const draft = draftOf(block, options);
  const { before, after, home } = around ?? { before: options.baseIndent ?? '', after: '' };
  const file = sourceFile(home?.path ?? 'source.swift', before + draft.text + after);
  if (file.outline.damage || file.outline.conflicts.length > 0) {
    return around ? printGenerated(block, source, options) : print(block, options);
  }
  const isOwn = (offset: number) => offset >= before.length && offset <= before.length + draft.text.length;
  const hasGap = (text: string) => text.toLowerCase().includes(draft.stem);
  const review = reviewWhole(file, home?.projectFiles ?? NO_OTHER_FILES, {
    ...requestOf(options.settings ?? {}),
    write: true,
    only: ({ declaration }) => isOwn(declaration.start),
  });
  const { types } = review;

  const isFinished = ({ type: { declaration } }: TypeReview) =>
    [declaration, ...declaration.members].every(({ tokens }) => !tokens.some(({ text }) => hasGap(text)));
  const refused = types.find((type) => type.verdict === 'error' && isOwn(type.offset) && isFinished(type));
  if (refused) {
    const at = originOf(refused.offset - before.length, block, draft, source, options);
    fail({ source }, at, sentenceOf(refused.type.declaration.name + refused.message));
  }
  const edits = (review.text === file.text ? [] : types)
    .filter((type) => type.edits.every(({ start, end, text }) => isOwn(start) && isOwn(end) && !hasGap(text)))
    .flatMap((type) => type.edits);
  const result = applyEdits(file.text, edits);
  return withPlaceholders(result.slice(before.length, result.length - after.length), draft, options);
}

function draftOf(block: Block, options: ExpandOptions): Draft {
  const written = print(block, { placeholders: 'plain' }).toLowerCase();
  let serial = 0;
  while (written.includes(`flycode${serial}gap`)) serial += 1;
  const stem = `flycode${serial}gap`;
  const indices = new Map<Placeholder, number>();
  const spell = (part: Part) => {
    if (typeof part === 'string') return part;
    if (!indices.has(part)) indices.set(part, indices.size);
    return `${stem}${indices.get(part) ?? 0}_`;
  };
  const text = printWith(block, spell, options);
  return { text, stem, gaps: [...indices.keys()], spell };
}

function withPlaceholders(text: string, { stem, gaps }: Draft, options: ExpandOptions): string {
  const printPart = partPrinter(options.placeholders ?? 'xcode');
  const pieces = text.split(new RegExp(`${stem}(\\d+)_`));
  return pieces.map((piece, index) => printPart(index % 2 === 0 ? piece : (gaps[Number(piece)] ?? ''))).join('');
}

/** The place in the abbreviation for an offset in its draft: in a directive the very column, elsewhere the item. */
function originOf(offset: number, block: Block, draft: Draft, source: string, options: ExpandOptions): number {
  let row = splitLines(draft.text.slice(0, offset)).length;
  const line = block.find((each) => (row -= splitLines(printWith([each], draft.spell, options)).length) <= 0);
  const origin = line?.origin ?? 0;
  const rest = /.*/.exec(draft.text.slice(offset))?.[0] ?? '';
  return Math.max(origin, source.indexOf(`${rest}]`, origin));
}
