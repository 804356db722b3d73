import { FlycodeError } from '../errors.js';
import { validSettings } from '../project/settings-format.js';
import { build } from './build.js';
import { type Block, stack, verbatim } from './code.js';
import { printGenerated, type Surroundings } from './generate.js';
import { type ExpandOptions, LANGUAGES, PLACEHOLDER_STYLES } from './options.js';

/** The code that an abbreviation stands for, with no newline at its end. A mistake throws an `AbbreviationError`. */
export function expand(abbreviation: string, options: ExpandOptions = {}): string {
  if (typeof abbreviation !== 'string') throw new FlycodeError('The abbreviation must be a string.');
  return expandAround(abbreviation, [], options);
}

/** The same, for a place in a document, so that its types are generated as `regen` would generate them there. */
export function expandBetween(abbreviation: string, around: Surroundings, options: ExpandOptions = {}): string {
  return expandAround(abbreviation, [], options, around);
}

/** The same, with `selection` inside the last item that can hold something, as in `#func(run)` or `#struct(Box)`. */
export function wrap(abbreviation: string, selection: string, options: ExpandOptions = {}): string {
  const content = selection.replace(/^\s*[\r\n]/, '').trimEnd();
  return expandAround(abbreviation, content === '' ? [] : [verbatim(content)], options);
}

function expandAround(source: string, content: readonly Block[], options: ExpandOptions, around?: Surroundings) {
  checkChoice('lang', options.lang, LANGUAGES);
  checkChoice('placeholders', options.placeholders, PLACEHOLDER_STYLES);
  if (options.settings) validSettings(options.settings);
  return printGenerated(stack(build(source, options, content)), source, options, around);
}

function checkChoice(option: string, given: string | undefined, choices: readonly string[]): void {
  if (given === undefined || choices.includes(given)) return;
  throw new FlycodeError(`\`${option}\` cannot be "${given}". Use one of: ${choices.join(', ')}.`);
}
