// Paths that do not select what they seem to.
import test from 'ava';
import fs from 'node:fs';
import { cli, env, folder, repository } from '../helpers/cli.js';
import { generated, model, must } from '../helpers/hook.js';

const [COMPOSED, DECOMPOSED] = ['NFC', 'NFD'].map((form) => 'Données'.normalize(form));

/** Makes Node find any spelling of one name, which is decomposed on disk, as a macOS volume does. */
const VOLUME = `
const fs = require('node:fs');
const stored = (file) => typeof file === 'string' ? file.replace(/donn(?:\\u00e9|e\\u0301)es/iu, ${JSON.stringify(DECOMPOSED)}) : file;
const forgiving = (call) => Object.assign((file, ...rest) => call(stored(file), ...rest), call);
for (const name of ['existsSync', 'statSync', 'lstatSync', 'openSync', 'readFileSync', 'readdirSync', 'realpathSync'])
  fs[name] = forgiving(fs[name]);
fs.realpathSync.native = forgiving(fs.realpathSync.native);
require('node:module').syncBuiltinESMExports();
`;

/** The stand-in is loaded by a flag of Node's. */
const volumeTest = process.env.FLYCODE_EXECUTABLE ? test.skip : test;

/** Stale code in a folder that the index has composed, as git on macOS keeps it. */
function onMacVolume(t) {
  const repo = generated(t, { [`${COMPOSED}/Person.swift`]: model('Person') });
  repo.stageProperty(`${COMPOSED}/Person.swift`);
  fs.renameSync(repo.at(COMPOSED), repo.at(DECOMPOSED));
  // Git on macOS would take the folder for the tracked one, and not list it again.
  repo.write('.git/info/exclude', `/${DECOMPOSED}/*\n`);
  const preload = `--require=${folder(t, { 'volume.cjs': VOLUME }).at('volume.cjs')}`;
  return (below, ...args) => repo.run(cli, args, { cwd: repo.at(below), env: { ...env, NODE_OPTIONS: preload } });
}

for (const [below, ...args] of [
  [DECOMPOSED, 'check'],
  [DECOMPOSED, 'check', '--staged'],
  [DECOMPOSED, 'check', 'Person.swift'],
  ['.', 'check', COMPOSED.toLowerCase()],
  ['.', 'check', '--since', 'HEAD', `${DECOMPOSED}/Person.swift`],
]) {
  volumeTest(`on a volume that ignores case and Unicode form: ${args.join(' ')} in ${below}`, (t) => {
    const { status, stdout, output } = onMacVolume(t)(below, ...args);
    t.is(status, 1, output);
    t.is(stdout.match(/Person is stale/g).length, 1);
  });
}

(process.platform === 'linux' ? test : test.skip)('elsewhere, names that look alike are different folders', (t) => {
  const repo = repository(t, { [`${COMPOSED}/Person.swift`]: model('Person'), [`${DECOMPOSED}/notes.md`]: '' });
  t.regex(repo.flycode('check', DECOMPOSED).output, /in 0 files/);
});

test('a path that selects nothing says so', (t) => {
  const repo = generated(t, {
    'App/Person.swift': model('Person'),
    'Art/notes.md': '',
    'Pods/A.swift': '',
    'Old.swift': '',
    '.flycode.json': '{ "exclude": ["Old.swift"] }',
  });
  const { status, stderr } = repo.flycode('check', 'App', 'App/Person.swift', 'Art', 'Pods', 'Old.swift');
  t.is(status, 0);
  t.deepEqual(stderr.match(/\S+(?= selects nothing)/g), ['Art', 'Pods', 'Old.swift']);
});

test('where git distrusts the repository, a command that needs it does not advise `git init`', (t) => {
  const distrusted = { env: { ...env, GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' } };
  const { status, stderr } = repository(t).run(cli, ['hook', 'install'], distrusted);
  t.is(status, 2);
  t.regex(stderr, /because git does not trust this repository[^]*safe\.directory/);
});

test('where git distrusts the repository, a note says why ignored files are reported', (t) => {
  const repo = repository(t, { '.gitignore': 'Out\n', 'Out/Person.swift': model('Person') });
  must(repo.flycode('check'));
  const { stdout, stderr } = repo.run(cli, ['check'], { env: { ...env, GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' } });
  t.regex(stdout, /Out\/Person\.swift/);
  t.regex(stderr, /those that it ignores are read too[^]*safe\.directory/);
});
