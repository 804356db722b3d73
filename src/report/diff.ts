import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { colours } from './text.js';

const COLOURS: Readonly<Record<string, (line: string) => string>> = {
  '+': colours.green,
  '-': colours.red,
  '@': colours.cyan,
};

/** A unified diff that `git apply` takes. */
export function unifiedDiff(file: string, before: string, after: string): string {
  const patch = createTwoFilesPatch(`a/${file}`, `b/${file}`, before, after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
  return patch.replace(/^[-+@].*/gm, (line) => COLOURS[line.charAt(0)]?.(line) ?? line).replace(/\n$/, '');
}
