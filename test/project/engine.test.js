import test from 'ava';
import { folder } from '../helpers/cli.js';

/** Runs code in a new Node, and says whether it changed V8's settings. */
function changesSettings(t, project, { before = '', work }) {
  const script = `
    import { cachedDataVersionTag } from 'node:v8';
    import { limitGarbage } from '${import.meta.resolve('#src/project/engine')}';
    import { openWorkTree } from '${import.meta.resolve('#src/project/work-tree')}';
    ${before};
    const settings = cachedDataVersionTag();
    ${work};
    console.log(settings !== cachedDataVersionTag());`;
  const { stdout, stderr } = project.run(process.execPath, ['--input-type=module', '--eval', script]);
  t.is(stderr, '', 'V8 complains of a setting that it does not know');
  return JSON.parse(stdout);
}

const projectOf = (t, count) =>
  folder(t, Object.fromEntries(Array.from({ length: count }, (_, at) => [`A${at}.swift`, `struct A${at} {}\n`])));

test('garbage is limited only once the process is large', (t) => {
  const work = 'limitGarbage()';
  t.false(changesSettings(t, folder(t), { work }));
  t.true(changesSettings(t, folder(t), { before: 'globalThis.held = Buffer.alloc(200e6, 1)', work }));
});

test('inlining is limited only where many files are read', (t) => {
  const work = 'await openWorkTree([])';
  t.false(changesSettings(t, projectOf(t, 5), { work }));
  t.true(changesSettings(t, projectOf(t, 250), { work }));
});
