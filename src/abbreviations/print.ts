import type { Block, Part, Placeholder } from './code.js';
import type { ExpandOptions, PlaceholderStyle } from './options.js';

export const DEFAULT_INDENT = '    ';

export function print(block: Block, options: ExpandOptions): string {
  return printWith(block, partPrinter(options.placeholders ?? 'xcode'), options);
}

export function printWith(block: Block, printPart: (part: Part) => string, options: ExpandOptions): string {
  const { indent = DEFAULT_INDENT, baseIndent = '', newline = '\n' } = options;
  return block
    .flatMap(({ depth, parts }) => {
      const printed = parts.map(printPart).join('').split(/\r?\n/);
      return printed.map((line) => (line === '' ? '' : indent.repeat(depth) + line));
    })
    .map((line, index) => (index === 0 || line === '' ? line : baseIndent + line))
    .join(newline);
}

export function partPrinter(style: PlaceholderStyle): (part: Part) => string {
  if (style === 'snippet') return tabStopPrinter();
  return (part) => {
    if (typeof part === 'string') return part;
    if (style === 'plain' || (part.isFinal && part.label === '')) return part.label;
    return `<#${part.label || 'value'}#>`;
  };
}

function tabStopPrinter(): (part: Part) => string {
  const numbers = new Map<Placeholder, number>();
  let hasFinal = false;
  return (part) => {
    if (typeof part === 'string') return part.replace(/[$\\]/g, '\\$&');
    const isFinal = part.isFinal === true && !hasFinal;
    if (isFinal) hasFinal = true;
    else if (!numbers.has(part)) numbers.set(part, numbers.size + 1);
    const label = part.label.replace(/[$\\}]/g, '\\$&');
    return `\${${isFinal ? 0 : (numbers.get(part) ?? 0)}${label && `:${label}`}}`;
  };
}
