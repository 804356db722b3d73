// The package's entry for the hook, when the Node that starts it changes.
import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../helpers/cli.js';
import { generated, must } from '../helpers/hook.js';

const ENTRY = path.join(root, 'dist/hook.cjs');

test('code that another build of the same Node has compiled is not used', (t) => {
  const repo = generated(t);
  const cache = repo.at(`.git/flycode/code-cache-${process.arch}`);
  const cacheAfter = (...flags) => {
    must(repo.run(process.execPath, [...flags, ENTRY]));
    return fs.statSync(cache).ino;
  };
  const first = cacheAfter();
  t.is(cacheAfter(), first);
  repo.write('update.cjs', 'Object.defineProperty(process, "version", { value: `${process.version}1` });');
  t.not(cacheAfter('--require=./update.cjs'), first);
});

test('a Node that is too old is told the version needed', (t) => {
  const repo = generated(t);
  repo.write('old.cjs', 'delete require("crypto").hash;');
  const { status, stderr } = repo.run(process.execPath, ['--require=./old.cjs', ENTRY]);
  t.is(status, 2);
  t.regex(stderr, /needs Node\.js 20\.19 or later/);
});
