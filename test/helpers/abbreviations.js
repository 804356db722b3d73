import test from 'ava';
import { AbbreviationError } from '#src/abbreviations/error';
import { expand } from '#src/abbreviations/expand';

const title = (abbreviation, options) => `${JSON.stringify(abbreviation)}${options?.lang ? ` in ${options.lang}` : ''}`;

/** A test for each `[abbreviation, ...lines]`. */
export function expansions(rows, options) {
  for (const [abbreviation, ...lines] of rows) {
    test(`${title(abbreviation, options)} expands`, (t) => t.is(expand(abbreviation, options), lines.join('\n')));
  }
}

/** A test for each `[abbreviation, column, reason]`. */
export function mistakes(rows, options) {
  for (const [abbreviation, column, reason] of rows) {
    test(`${title(abbreviation, options).slice(0, 80)} is a mistake at column ${column}`, (t) => {
      const error = t.throws(() => expand(abbreviation, options), { instanceOf: AbbreviationError, message: reason });
      t.is(error.column, column);
    });
  }
}
