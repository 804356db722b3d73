// dist/hook.cjs, which installed hooks start. Compiling flycode takes longer than checking a commit, so this keeps
// V8's compiled code in git's directory, and runs the real entry from that.
import crypto from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';
import { cachePath, readCache, writeCache } from '../project/cache-file.js';

// The script of release 0.1.0 starts whichever Node it finds first.
if (!Object.hasOwn(crypto, 'hash')) {
  console.error(
    `flycode: the commit was blocked, because the hook needs Node.js 20.19 or later, and found ${process.version}.\n` +
      'Install it, then run `flycode hook install` in a terminal in this repository.',
  );
  process.exit(2);
}

const filename = path.join(__dirname, 'hook-main.cjs');
const source = readFileSync(filename, 'utf8');

// Git starts a hook at the top of the work tree. V8 accepts what a patch release of the same Node has compiled, and
// crashes on it, so the code is kept with the exact program that made it.
const cache = cachePath('.', `code-cache-${process.arch}`);
const { size, mtimeMs } = statSync(process.execPath);
const maker = `${process.version} ${size} ${mtimeMs}`;
const cachedData = readCache(cache, maker);
const script = new Script(`(function (require, __filename) {${source}\n})`, { filename, cachedData });

// At the end, the code includes the functions that were compiled on their first call.
if (!cachedData || script.cachedDataRejected)
  process.once('exit', () => {
    writeCache(cache, script.createCachedData(), maker);
  });

(script.runInThisContext() as (load: NodeJS.Require, file: string) => void)(require, filename);
