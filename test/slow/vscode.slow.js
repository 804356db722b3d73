// FLYCODE_SCREENSHOT=docs/vscode.png keeps a picture of the first test.
import ava from 'ava';
import { repository } from '../helpers/cli.js';
import { must, writeProgram } from '../helpers/hook.js';
import { PERSON, SETTINGS } from './support/models.js';
import { builtExecutable } from './support/release.js';
import { openVSCode } from './support/vscode.js';

const test = process.platform === 'linux' ? ava.serial : ava.skip;
const START = `exec "${builtExecutable}" "$@"\n`;
const FROM_SWIFTPM = `.build/artifacts/flycodeplugins/flycode/flycode.artifactbundle/linux-${process.arch}/flycode`;
const PROBLEM = '.markers-panel .monaco-list-row';

/** A project whose Person has gained a property since its code was generated. */
function staleProject(t, files) {
  const project = repository(t, { 'Person.swift': PERSON, ...files });
  must(project.flycode('regen'));
  project.replace('Person.swift', '"full_name"\n', '$&    var email: String?\n');
  return project;
}

test('VS Code shows drift and an audit warning, applies the fix, and expands and wraps', async (t) => {
  const project = staleProject(t, { 'Settings.swift': SETTINGS, 'Cart.swift': 'class Cart {\n    \n}\n' });
  writeProgram(project, FROM_SWIFTPM, `#!/bin/sh\n${START}`);
  const editor = await openVSCode(t, project, 'Settings.swift');
  const { page, see } = editor;
  await editor.command('View: Focus Problems');
  await see(`${PROBLEM}:has(.codicon-warning)`, /isMuted.*forgotten-property/);

  await editor.open('Person.swift');
  await see(PROBLEM, /Person is stale: `email`/);
  await editor.goTo(1, 10);
  await see('.lightBulbWidget');
  await page.keyboard.press('Control+.');
  await see('.action-widget .monaco-list-row.focused', 'Regenerate Person');
  if (process.env.FLYCODE_SCREENSHOT) await page.screenshot({ path: process.env.FLYCODE_SCREENSHOT });
  await page.keyboard.press('Enter');
  await editor.gone(PROBLEM, /Person is stale/);
  await editor.save();
  t.regex(project.read('Person.swift'), /forKey: \.email/);
  t.is(project.flycode('check').status, 0);

  await editor.open('Cart.swift');
  await editor.goTo(2, 5);
  await page.keyboard.type('pv.Int/total');
  // Typed faster than any person could, the keys outrun the suggestions, so ask for them again.
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+Space');
  await see('.suggest-widget .monaco-list-row.focused', 'pv.Int/total');
  await page.keyboard.press('Tab');
  await see('.view-line', /private\svar\stotal/);
  await page.keyboard.press('Home');
  await page.keyboard.press('Shift+End');
  await editor.command('flycode: Wrap in Abbreviation');
  await see('.quick-input-message', 'Wrap in');
  await page.keyboard.type('#struct(Totals)\n');
  await see('.view-line', /struct\sTotals/);
  await editor.save();
  t.is(project.read('Cart.swift'), 'class Cart {\n    struct Totals {\n        private var total: Int\n    }\n}\n');
});

test('an untrusted workspace gets colours, and its flycode runs only once it is trusted', async (t) => {
  const project = staleProject(t, { '.vscode/settings.json': '{ "flycode.path": "tools/flycode" }' });
  writeProgram(project, 'tools/flycode', `#!/bin/sh\ntouch "${project.at('ran')}"\n${START}`);
  // A project can also offer a program with no setting.
  writeProgram(project, FROM_SWIFTPM, project.read('tools/flycode'));
  const editor = await openVSCode(t, project, 'Person.swift', { isTrusted: false });
  const colourOf = async (text) => (await editor.see('.view-line span span', text)).getAttribute('class');
  // Without the extension's grammar, the whole directive would be one piece of text.
  const pieces = [/^\/\/!$/, /^\s?"Anonymous"$/, /Generated/];
  const haveOwnColours = async () => new Set(await Promise.all(pieces.map(colourOf))).size === pieces.length;
  t.true(await editor.eventually(haveOwnColours));

  await editor.command('flycode: Restart');
  await editor.notified('flycode starts once you trust this workspace');
  t.false(project.exists('ran'));

  await editor.command('Workspaces: Manage Workspace Trust');
  await (await editor.see('.workspace-trust-editor .monaco-button', /^Trust$/)).click();
  await editor.gone('.statusbar-item', 'Restricted Mode');
  // The page on trust covers the window.
  await (await editor.see('.monaco-modal-editor-block .codicon-close')).click();
  await editor.open('Person.swift');
  await editor.command('View: Focus Problems');
  await editor.see(PROBLEM, /Person is stale/);
  t.true(project.exists('ran'));
});

test('a wrong setting is reported, and so is a missing flycode, which a restart then finds', async (t) => {
  const project = staleProject(t, { '.vscode/settings.json': '{ "flycode.path": "no/such" }' });
  const editor = await openVSCode(t, project, 'Person.swift');
  await editor.notified('flycode.path names no/such');
  project.write('.vscode/settings.json', '{}');
  await editor.notified(/flycode was not found. Put its executable on your PATH/);

  writeProgram(editor.home, '.local/bin/flycode', `#!/bin/sh\n${START}`);
  await editor.command('flycode: Restart');
  await editor.command('View: Focus Problems');
  t.regex(await (await editor.see(PROBLEM, 'is stale')).innerText(), /Person is stale: `email`/);
});
