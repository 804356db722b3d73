// Renders a template, or says at which of its lines that fails.
import type { Liquid, Template } from 'liquidjs';
import { errorMessage } from '../../errors.js';
import { locator } from '../../swift/lines.js';
import { Refusal } from '../generator.js';
import { loadLiquid, LONGEST_OUTPUT, LONGEST_RENDERING_MS } from './liquid.js';
import { findStencil } from './stencil.js';
import { asText, type TypeVariable } from './variables.js';

const TOO_LONG = `it writes more than ${LONGEST_OUTPUT} characters. Mend its loops`;

let liquid: Liquid | undefined;
let written = 0;

/** The last few templates, parsed, or why they cannot be used for any type. */
const parsed = new Map<string, Template[] | Refusal>();
const REMEMBERED = 50;

/** A tag that has a line to itself takes the line with it. The line end moves into the tag, so lines keep their numbers. */
const withoutTagLines = (text: string) => text.replace(/^[ \t]*(\{%(?:(?!%\}).)*?)(-?%\})[ \t]*\n/gm, '$1\n$2');

function refusal(path: string, text: string, offset: number, reason: string): Refusal {
  return new Refusal(`${path}:${locator(text)(offset).line}: ${reason}`);
}

function reasonOf(error: unknown): string {
  const message = errorMessage(error).replace(/, line:\d+, col:\d+$/, '');
  if (message.includes('render limit'))
    return `it runs for more than ${LONGEST_RENDERING_MS / 1000} seconds. Mend its loops`;
  if (/memory alloc limit|Invalid string length/.test(message))
    return 'it builds lists or texts that are too large. Mend its loops';
  return /\. |^write /.test(message) ? message : `${message}. Mend the template`;
}

export function render(path: string, template: string, type: TypeVariable): string {
  const text = withoutTagLines(template);
  const key = `${path}\n${text}`;
  liquid ??= loadLiquid(({ length }) => {
    if ((written += length) > LONGEST_OUTPUT) throw new Error(TOO_LONG);
  });
  try {
    if (parsed.size > REMEMBERED) parsed.clear();
    if (!parsed.has(key)) {
      const templates = liquid.parse(text);
      const stencil = findStencil(templates);
      parsed.set(key, stencil ? refusal(path, text, stencil.offset, stencil.message) : templates);
    }
    const templates = parsed.get(key) ?? [];
    if (templates instanceof Refusal) throw templates;
    written = 0;
    const output = liquid.renderSync(templates, { type: asText(type) }) as string;
    if (output.length > LONGEST_OUTPUT) throw new Error(TOO_LONG);
    return output;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const failure = refusal(path, text, (error as { token?: { begin?: number } }).token?.begin ?? 0, reasonOf(error));
    // Waiting for it again with every other type would take minutes.
    if (errorMessage(error).includes('render limit')) parsed.set(key, failure);
    throw failure;
  }
}
