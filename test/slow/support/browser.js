// The browser that shows VS Code.
import { execFileSync } from 'node:child_process';
import { onPath } from '../../helpers/programs.js';

export const findBrowser = () => onPath('chromium') ?? onPath('google-chrome');

export function installBrowser() {
  if (findBrowser()) return;
  if (process.getuid() !== 0) throw new Error('Install Chromium or Chrome, which the tests of the extension drive.');
  console.log('Installing chromium');
  const options = {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    stdio: ['ignore', 'ignore', 'inherit'],
  };
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', 'chromium'], options);
}
