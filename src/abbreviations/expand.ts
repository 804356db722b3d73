import { FlycodeError } from '../errors.js';
import { build } from './build.js';
import { type Block, stack, verbatim } from './code.js';
import { type ExpandOptions, LANGUAGES, PLACEHOLDER_STYLES } from './options.js';
import { print } from './print.js';

/** The code that an abbreviation stands for, with no newline at its end. A mistake throws an `AbbreviationError`. */
export function expand(abbreviation: string, options: ExpandOptions = {}): string {
  return expandAround(abbreviation, [], options);
}

/** The same, with `selection` inside the last item that can hold something, as in `#func(run)` or `#struct(Box)`. */
export function wrap(abbreviation: string, selection: string, options: ExpandOptions = {}): string {
  const content = selection.replace(/^\s*\n/, '').trimEnd();
  return expandAround(abbreviation, content === '' ? [] : [verbatim(content)], options);
}

function expandAround(abbreviation: string, content: readonly Block[], options: ExpandOptions): string {
  checkChoice('lang', options.lang, LANGUAGES);
  checkChoice('placeholders', options.placeholders, PLACEHOLDER_STYLES);
  return print(stack(build(abbreviation, options, content)), options);
}

function checkChoice(option: string, given: string | undefined, choices: readonly string[]): void {
  if (given === undefined || choices.includes(given)) return;
  throw new FlycodeError(`\`${option}\` cannot be "${given}". Use one of: ${choices.join(', ')}.`);
}
