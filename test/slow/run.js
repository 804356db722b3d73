// `npm run test:slow`: builds a release, installs what is needed to try it, and tries it. Arguments go to ava.
import { execFileSync, spawnSync } from 'node:child_process';
import { installTools } from '../../scripts/install-tools.js';
import { actionlint, codeServer } from '../helpers/programs.js';
import { installBrowser } from './support/browser.js';

const node = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });

node('scripts/build.js');
// The address is only written down. Nothing is fetched from it.
node('scripts/release.js', '--url', 'https://example.com/releases/v1');
installTools('test/slow');
node('test/hook/managers/install.js');
actionlint.install();
if (process.platform === 'linux') {
  codeServer.install();
  installBrowser();
}
const ava = ['node_modules/ava/entrypoints/cli.mjs', '--config', 'test/slow/ava.config.js', ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, ava, { stdio: 'inherit' }).status ?? 1;
