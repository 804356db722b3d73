// Findings for a person at a terminal.
import { isatty } from 'node:tty';
import pc from 'picocolors';
import type { Finding, Report } from '../finding.js';
import { counted } from '../spelling.js';

export const colours = pc.createColors(isatty(1) && !process.env.NO_COLOR && process.env.TERM !== 'dumb');

const MOST_DIFF_LINES = 12;
const MOST_PATHS = 5;

/** Text from a person's files must not steer the terminal. */
export const printable = (text: string) =>
  text.replace(/[^\P{Cc}\t]/gu, (char) =>
    JSON.stringify(char)
      .slice(1, -1)
      .replace(/\p{Cc}/u, '?'),
  );

export const sentence = (text: string) => (/[.?]$/.test(text) ? text : `${text}.`);

export function shellWord(file: string): string {
  const word = file.startsWith('-') ? `./${file}` : file;
  return /^[\p{L}\p{N}_./+@=,-]+$/u.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

export function findingText({ file, line, column, message, diff, verdict }: Finding): string {
  const place = `${printable(file)}:${line}${column === undefined ? '' : `:${column}`}`;
  const shown = verdict === 'edited' ? diff : diff.slice(0, MOST_DIFF_LINES);
  return [
    `${colours.bold(place)}: ${verdict === 'error' ? `${colours.red('error')}: ` : ''}${printable(message)}`,
    ...shown.map((each) => `    ${(each.startsWith('+') ? colours.green : colours.red)(printable(each))}`),
    ...(shown.length < diff.length ? [`    … and ${counted(diff.length - shown.length, 'more line')}`] : []),
  ].join('\n');
}

/** The command that mends what `regen` can, or nothing. */
export function remedyOf(findings: readonly Finding[]): string | undefined {
  const files = [
    ...new Set(findings.filter(({ verdict }) => verdict !== 'edited' && verdict !== 'error').map(({ file }) => file)),
  ];
  if (files.length === 0) return undefined;
  const isBrief = files.length <= MOST_PATHS && files.every((file) => printable(file) === file);
  return ['flycode regen', ...(isBrief ? files.map(shellWord) : [])].join(' ');
}

export function textReport({ files, types, findings }: Report): string {
  if (findings.length === 0) return `Nothing to fix: ${counted(types, 'managed type')} in ${counted(files, 'file')}.\n`;
  const remedy = remedyOf(findings);
  return `${[...findings.map(findingText), ...(remedy ? [`Run \`${remedy}\`.`] : [])].join('\n')}\n`;
}
