import readline from 'node:readline';
import colours from 'picocolors';
import { AbbreviationError, attempt, blankOf } from '../../abbreviations/error.js';

const PROMPT = '› ';
const HELP = 'Type an abbreviation, like pv.Int/age. Enter prints, Ctrl-C leaves.';
/** The terminal is standard error, so that `flycode expand | pbcopy` gets only the code. */
const screen = process.stderr;
const { dim, red } = colours.createColors(!process.env.NO_COLOR && process.env.TERM !== 'dumb');

/** Previews what is typed, and gives its expansion at Enter. Gives nothing when the user leaves. */
export function prompt(expand: (abbreviation: string) => string): Promise<string | undefined> {
  const editor = readline.createInterface({ input: process.stdin, output: screen, prompt: PROMPT, historySize: 0 });
  let result: string | undefined;
  let isOpen = true;
  const inputRows = (line: string) => Math.floor(cellsOf(PROMPT + line) / screenSize().columns) + 1;
  const redraw = () => {
    if (!isOpen) return;
    const { rows, cols } = editor.getCursorPos();
    const rowsBelow = Math.max(0, inputRows(editor.line) - 1 - rows);
    const shown = preview(editor.line, expand, screenSize().rows - inputRows(editor.line) - 1);
    readline.moveCursor(screen, 0, rowsBelow);
    screen.write('\r\n');
    readline.clearScreenDown(screen);
    screen.write(shown.join('\r\n'));
    readline.moveCursor(screen, 0, -rowsBelow - shown.length);
    readline.cursorTo(screen, cols);
  };
  // A paste arrives as many keys at once, and is drawn once.
  let pending: NodeJS.Immediate | undefined;
  process.stdin.on('keypress', () => {
    clearImmediate(pending);
    pending = setImmediate(redraw);
  });

  editor.on('line', (line) => {
    const expansion = attempt(() => expand(line));
    if (expansion instanceof AbbreviationError) {
      // A mistake keeps the prompt open, with the text still there to mend.
      readline.moveCursor(screen, 0, -inputRows(line));
      editor.prompt();
      editor.write(line);
    } else {
      result = expansion;
      editor.close();
    }
  });
  editor.on('SIGINT', () => {
    process.exitCode = 130;
    editor.close();
  });
  editor.prompt();
  redraw();
  return new Promise((resolve) => {
    editor.on('close', () => {
      isOpen = false;
      if (result === undefined) screen.write('\r\n');
      readline.clearScreenDown(screen);
      resolve(result);
    });
  });
}

const cellsOf = (text: string) => blankOf(text).length;

function screenSize() {
  return { columns: screen.columns || 80, rows: screen.rows || 24 };
}

/** At least one row and at most `room`, none of which wraps, so that the cursor can find its way back. */
function preview(line: string, expand: (abbreviation: string) => string, room: number): string[] {
  const width = screenSize().columns - 1;
  if (line.trim() === '') return [dim(clip(HELP, width))];
  const expansion = attempt(() => expand(line));
  const rows =
    expansion instanceof AbbreviationError
      ? mistakeRows(line, expansion, width).map((row) => red(clip(row, width)))
      : expansion.split('\n').map((row) => dim(clip(row, width)));
  const kept = Math.max(0, room - 1);
  return rows.length <= room ? rows : [...rows.slice(0, kept), dim(clip(`… ${rows.length - kept} more lines`, width))];
}

function mistakeRows(line: string, { reason, offset }: AbbreviationError, width: number): string[] {
  const caret = `${' '.repeat(cellsOf(PROMPT + line.slice(0, offset)) % (width + 1))}^`;
  return [caret, ...(reason.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)`, 'gu')) ?? [])];
}

function clip(row: string, width: number): string {
  const characters = Array.from(row.replaceAll('\t', '    ').slice(0, 2 * width + 2));
  if (cellsOf(characters.join('')) <= width) return characters.join('');
  while (characters.length > 0 && cellsOf(characters.join('')) >= width) characters.pop();
  return `${characters.join('')}…`;
}
