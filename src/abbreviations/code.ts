import { splitLines } from '../swift/lines.js';

/** A gap for the user to fill. Where one object is used twice, an editor fills both places at once. */
export interface Placeholder {
  readonly label: string;
  /** TextMate's `$0`: where the cursor comes to rest. */
  readonly isFinal?: boolean;
}

export type Part = string | Placeholder;
export type Text = Part | readonly Part[];

export interface Line {
  readonly depth: number;
  readonly parts: readonly Part[];
  /** Where in the abbreviation the item that made the line starts. */
  readonly origin?: number;
}

/** The lines of one declaration or statement. */
export type Block = readonly Line[];

/** A template of text and placeholders. They stay apart until printing, so no text can pass for a placeholder. */
export function text(strings: TemplateStringsArray, ...values: readonly Text[]): Part[] {
  return strings.flatMap((string, index) => [string, values[index] ?? []].flat());
}

export function join(texts: readonly Text[], separator: string): Part[] {
  return texts.flatMap((one, index) => [index > 0 ? separator : '', one].flat());
}

export function lines(...texts: readonly Text[]): Block {
  return texts.map((one) => ({ depth: 0, parts: [one].flat() }));
}

export function indent(block: Block, levels = 1): Block {
  return block.map((line) => ({ ...line, depth: line.depth + levels }));
}

export function enclose(open: Text, body: Block, close: Text): Block {
  return [...lines(open), ...indent(body), ...lines(close)];
}

/** Blocks one under another, with an empty line on either side of those that have several lines. */
export function stack(blocks: readonly Block[]): Block {
  return blocks.flatMap((block, index) => {
    const above = blocks[index - 1];
    return above && (above.length > 1 || block.length > 1) ? [...lines(''), ...block] : block;
  });
}

/** Plain text as a block, less the indentation that all of its lines share. */
export function verbatim(source: string): Block {
  const all = splitLines(source);
  const filled = all.filter((line) => line.trim() !== '');
  const margin = filled.reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  return all.map((line) => ({ depth: 0, parts: [line.slice(margin)] }));
}
