// A real VS Code with the packaged extension in it, served on the loopback address and shown in Chromium.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { env, folder } from '../../helpers/cli.js';
import { must } from '../../helpers/hook.js';
import { codeServer } from '../../helpers/programs.js';
import { findBrowser } from './browser.js';
import { released } from './release.js';

const PATIENCE_MS = 120_000;

const SETTINGS = {
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'window.title': '${activeEditorShort}',
  'workbench.colorTheme': 'Default Light Modern',
  'workbench.enableExperiments': false,
  'workbench.hover.delay': PATIENCE_MS,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

async function serve(t, isTrusted) {
  const home = folder(t, { 'data/User/settings.json': JSON.stringify(SETTINGS) });
  const password = randomUUID();
  const xdg = { XDG_CONFIG_HOME: home.dir, XDG_DATA_HOME: home.dir };
  // The Node that code-server needs is beside it.
  const PATH = `${path.dirname(codeServer.path)}:${env.PATH}`;
  const options = { env: { ...env, ...xdg, PATH, HOME: home.dir, PASSWORD: password, EXTENSIONS_GALLERY: '{}' } };
  const folders = ['--user-data-dir', home.at('data'), '--extensions-dir', home.at('extensions')];
  const start = [...folders, '--disable-telemetry', '--disable-update-check'];
  must(home.run(codeServer.path, [...start, '--install-extension', released('flycode.vsix')], options));

  const flags = ['--bind-addr', '127.0.0.1:0', '--disable-proxy', ...(isTrusted ? ['--disable-workspace-trust'] : [])];
  const server = spawn(codeServer.path, [...start, ...flags], {
    ...options,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = once(server, 'exit');
  // Its extension host and flycode are in the same process group.
  t.teardown(() => server.exitCode === null && process.kill(-server.pid, 'SIGKILL') && exited);
  for await (const line of createInterface(server.stdout)) {
    const address = /listening on (http:\S+)/.exec(line)?.[1];
    if (address) return { address, password, output: server.stdout, home };
  }
  throw new Error('code-server ended before it listened.');
}

/** Opens `project` with `file` in the editor, and gives what a person can do there. */
export async function openVSCode(t, project, file, { isTrusted = true } = {}) {
  const { address, password, output, home } = await serve(t, isTrusted);
  output.resume();
  const onlyLoopback = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
  const browser = await chromium.launch({ executablePath: findBrowser(), args: [onlyLoopback, '--disable-quic'] });
  t.teardown(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.request.post(`${address}login`, { form: { password }, maxRedirects: 0 });
  const payload = JSON.stringify([['openFile', `vscode-remote://${new URL(address).host}${project.at(file)}`]]);
  await page.goto(`${address}?${new URLSearchParams({ folder: project.dir, payload })}`);

  const see = async (selector, hasText) => {
    const found = page.locator(selector, { hasText }).first();
    await found.waitFor();
    return found;
  };
  /** Types into the box at the top, where `>` starts a command and `:` a line number, and takes the row `choice`. */
  const pick = async (text, choice) => {
    const row = page.locator('.quick-input-list .monaco-list-row.focused', { hasText: choice });
    // The box closes whenever a part of the window that is still loading takes the focus.
    for (let triesLeft = 10; ; triesLeft--) {
      try {
        await page.keyboard.press('F1');
        await page.locator('.quick-input-box input').fill(text, { timeout: PATIENCE_MS / 20 });
        await row.click({ timeout: PATIENCE_MS / 20 });
        return;
      } catch (error) {
        if (triesLeft === 0) throw error;
      }
    }
  };
  await see('.view-line');
  return {
    home,
    page,
    see,
    gone: (selector, hasText) => page.locator(selector, { hasText }).first().waitFor({ state: 'hidden' }),
    /** For what no selector can wait for, such as colours, which arrive after the text. */
    async eventually(isSo) {
      const deadline = Date.now() + PATIENCE_MS;
      while (!(await isSo()) && Date.now() < deadline) await page.waitForTimeout(250);
      return isSo();
    },
    command: (title) => pick(`>${title}`, title),
    goTo: (line, column) => pick(`:${line}:${column}`, new RegExp(`line ${line}`)),
    /** A toast goes away by itself, so this looks in the list. */
    async notified(text) {
      await pick('>Notifications: Show Notifications', 'Notifications: Show Notifications');
      await see('.notifications-center .notification-list-item', text);
      await page.keyboard.press('Escape');
    },
    async save() {
      await see('.tab.active.dirty');
      await page.keyboard.press('Control+S');
      await see('.tab.active:not(.dirty)');
    },
    async open(name) {
      await (await see('.explorer-folders-view .monaco-list-row', name)).dblclick();
      await see('.tab.active', name);
    },
  };
}
