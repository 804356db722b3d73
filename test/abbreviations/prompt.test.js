import { setTimeout } from 'node:timers/promises';
import { flycodeCommand, folder } from '../helpers/cli.js';
import { testWith } from '../helpers/tools.js';

const test = testWith('tmux');

/** The prompt in a terminal of its own, with its standard output in the file `printed`. */
function terminal(t) {
  const project = folder(t);
  const tmux = (...args) => project.run('tmux', ['-u', '-f', '/dev/null', '-S', project.at('socket'), ...args]);
  const script = '"$0" "$@" expand > printed; echo "status $?"; read -r line';
  tmux('new-session', '-d', '-x', '80', '-y', '12', 'sh', '-c', script, ...flycodeCommand);
  t.teardown(() => tmux('kill-session'));
  return {
    printed: () => project.read('printed'),
    type: (text) => tmux('send-keys', '-l', text),
    press: (...keys) => tmux('send-keys', ...keys),
    async shows(pattern) {
      const screen = () => tmux('capture-pane', '-p').stdout;
      for (let tries = 0; tries < 1200 && !pattern.test(screen()); tries += 1) await setTimeout(50);
      t.regex(screen(), pattern);
    },
  };
}

test('the prompt previews, holds on to a mistake, and prints at Enter', async (t) => {
  const { type, press, shows, printed } = terminal(t);
  await shows(/Type an abbreviation/);
  type('pv.Int/a{');
  await shows(/^› pv.Int\/a\{\n {10}\^\nThis `\{` is never closed/);
  press('Enter', 'BSpace');
  await shows(/^› pv.Int\/a\nprivate var a: Int\s*$/);
  press('Enter');
  await shows(/^› pv.Int\/a\nstatus 0\s*$/);
  t.is(printed(), 'private var a: Int\n');
});

test('the prompt cuts a long preview short, and Ctrl-C clears it and prints nothing', async (t) => {
  const { type, press, shows, printed } = terminal(t);
  await shows(/Type an abbreviation/);
  type('l.Int/n$*50');
  await shows(/^› l.Int.*\nlet n1: Int\n[^]*… 41 more lines/);
  press('C-c');
  await shows(/^› l.Int.*\nstatus 130\s*$/);
  t.is(printed(), '');
});
