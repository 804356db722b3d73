import test from 'ava';
import fs from 'node:fs';
import { EventEmitter } from 'node:events';
import { folder } from '../helpers/cli.js';

test('on macOS, where a watch starts late, everything is looked at again after it', async (t) => {
  Object.defineProperty(process, 'platform', { value: 'darwin' });
  fs.watch = () => new EventEmitter();
  const { watchFolders } = await import('#src/watch/folders');
  const keepAlive = setTimeout(() => undefined, 60_000);
  t.teardown(() => clearTimeout(keepAlive));
  t.is(await new Promise((changed, failed) => watchFolders(folder(t).dir, { changed, failed })), '');
});
