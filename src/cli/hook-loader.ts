// dist/hook.cjs, which installed hooks start. Compiling flycode takes longer than checking a commit, so this keeps
// V8's compiled code in git's directory, and runs the real entry from that.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';
import { cachePath, readCache, writeCache } from '../project/cache-file.js';

const filename = path.join(__dirname, 'hook-main.cjs');
const source = readFileSync(filename, 'utf8');

// Git starts a hook at the top of the work tree. V8 itself rejects what another Node has compiled.
const cache = cachePath('.', `code-cache-${process.arch}`);
const cachedData = readCache(cache);
const script = new Script(`(function (require, __filename) {${source}\n})`, { filename, cachedData });

// At the end, the code includes the functions that were compiled on their first call.
if (!cachedData || script.cachedDataRejected)
  process.once('exit', () => {
    writeCache(cache, script.createCachedData());
  });

(script.runInThisContext() as (load: NodeJS.Require, file: string) => void)(require, filename);
