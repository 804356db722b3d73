// LiquidJS, cut down to what cannot read a file, depend on the time or chance, or run for long.
import { createRequire } from 'node:module';
import type * as LiquidJS from 'liquidjs';
import { inCase } from '../../model/options.js';
import { literal } from '../swift.js';

export const LONGEST_OUTPUT = 1_000_000;
export const LONGEST_RENDERING_MS = 2000;

const READS_FILES = ['include', 'render', 'layout', 'block'];
const VARIES = /^(?:date|sample$)/;

/** A name that is a keyword comes in backticks, which are no part of a longer name or of a string. */
const plain = (value: unknown) => String(value).replace(/^`([^`]*)`$/, '$1');

function textFilter(name: string, apply: (text: string) => string) {
  return (value: unknown) => {
    // As with Liquid's own filters, nil is the empty text.
    const text = value ?? '';
    if (typeof text === 'object') throw new Error(`\`${name}\` needs text, and was given a list or an object`);
    return apply(plain(text));
  };
}

function tagged(properties: unknown, tag: unknown): unknown[] {
  if (!Array.isArray(properties) || typeof tag !== 'string')
    throw new Error('write `type.properties | tagged: "name"`');
  return (properties as ({ tags?: string[] } | null)[]).filter((each) => each?.tags?.includes(tag));
}

/** `onOutput` hears of each value that is put out, also inside `capture`. */
export function loadLiquid(onOutput: (text: string) => void): LiquidJS.Liquid {
  // Loaded here, so that a run with no template to render pays nothing for it.
  const { Liquid, toValue } = createRequire(import.meta.url)('liquidjs') as typeof LiquidJS;
  const textOf = (value: unknown): string =>
    Array.isArray(value) ? value.map(textOf).join('') : String(toValue(value) ?? '');
  const liquid = new Liquid({
    templates: {},
    strictVariables: true,
    strictFilters: true,
    ownPropertyOnly: true,
    parseLimit: LONGEST_OUTPUT,
    renderLimit: LONGEST_RENDERING_MS,
    memoryLimit: 10 * LONGEST_OUTPUT,
    outputEscape(value: unknown) {
      const text = textOf(value);
      onOutput(text);
      return text;
    },
  });
  for (const name of READS_FILES) Reflect.deleteProperty(liquid.tags, name);
  for (const name of Object.keys(liquid.filters)) if (VARIES.test(name)) Reflect.deleteProperty(liquid.filters, name);
  liquid.registerFilter(
    'upperFirst',
    textFilter('upperFirst', (text) => inCase(text, 'upper')),
  );
  liquid.registerFilter(
    'lowerFirst',
    textFilter('lowerFirst', (text) => inCase(text, 'lower')),
  );
  liquid.registerFilter(
    'snake',
    textFilter('snake', (text) => inCase(text, 'snake_case')),
  );
  liquid.registerFilter('literal', textFilter('literal', literal));
  liquid.registerFilter('tagged', tagged);
  return liquid;
}
