import { spawnSync } from 'node:child_process';

const TITLE = 'flycode blocked the commit';

/** Raises a desktop notification where there is no terminal, since GUI clients may hide what a hook prints. */
export function notifyWithoutTerminal(message: string): void {
  if (process.stdout.isTTY || process.stderr.isTTY) return;
  const text = message.replace(/\p{Cc}+/gu, ' ').slice(0, 300);
  // The text is an argument of the script, never a part of it. notify-send reads its body as markup.
  const script = ['on run argv', 'display notification (item 2 of argv) with title (item 1 of argv)', 'end run'];
  const markup = text.replaceAll('\\', '\\\\').replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const tried = (program: string, args: string[]) =>
    spawnSync(program, args, { stdio: 'ignore', timeout: 3000 }).pid > 0;
  if (!tried('osascript', [...script.flatMap((line) => ['-e', line]), '--', TITLE, text])) {
    tried('notify-send', ['--', TITLE, markup]);
  }
}
