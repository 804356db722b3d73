import test from 'ava';
import fs from 'node:fs';
import { cli, folder } from '../helpers/cli.js';
import { BASE, CHILD, generated, model, must } from '../helpers/hook.js';

/** A branch, off a main that has stale code in Old.swift. */
function branched(t) {
  const models = Object.fromEntries(['Old', 'Person', 'Shop'].map((name) => [`App/${name}.swift`, model(name)]));
  const repo = generated(t, { ...models, 'Base.swift': BASE, 'App/Child.swift': CHILD });
  repo.addProperty('App/Old.swift');
  repo.commitUnchecked();
  repo.git('switch', '--create', 'feature');
  return repo;
}

function since(repo, ref, ...paths) {
  const result = repo.flycode('check', '--since', ref, '--format', 'json', ...paths);
  return { ...result, types: JSON.parse(result.stdout).findings.map(({ type }) => type) };
}

test('reports what changed since the merge base, committed or not', (t) => {
  const repo = branched(t);
  t.like(since(repo, 'main'), { status: 0, stderr: '' });
  repo.addProperty('App/Person.swift');
  repo.commitUnchecked();
  repo.addProperty('App/Shop.swift');
  repo.write('New.swift', model('New'));
  t.is(since(repo, 'main').status, 1);
  t.deepEqual(since(repo, 'main').types, ['Person', 'Shop', 'New']);
  t.deepEqual(since(repo, 'main', 'App').types, ['Person', 'Shop']);
});

test('what main changed after the branch began is not reported', (t) => {
  const repo = branched(t);
  repo.git('switch', 'main');
  must(repo.flycode('regen'));
  repo.commitUnchecked();
  repo.git('switch', 'feature');
  t.deepEqual(since(repo, 'main').types, []);
});

test('reports what depends on a changed or deleted declaration, or on changed settings', (t) => {
  const repo = branched(t);
  repo.addProperty('Base.swift');
  must(repo.flycode('regen', 'Base.swift'));
  t.deepEqual(since(repo, 'main').types, ['Child']);
  fs.rmSync(repo.at('Base.swift'));
  t.deepEqual(since(repo, 'main').types, ['Child']);
  repo.git('checkout', '.');
  repo.write('App/.flycode.json', '{}');
  t.deepEqual(since(repo, 'main').types, ['Old']);
});

test('paths are relative to the current folder, in every format', (t) => {
  const repo = branched(t);
  repo.addProperty('App/Person.swift');
  const report = (format) =>
    repo.run(process.execPath, [cli, 'check', '--since', 'main', '--format', format], { cwd: repo.at('App') });
  t.regex(report('text').stdout, /^Person\.swift:1: /);
  t.regex(report('github').stdout, /^::error file=Person\.swift,line=1,.*`email`/);
  t.true(report('xcode').stdout.startsWith(`${repo.at('App/Person.swift')}:1:1: error: Person is stale`));
  const { status, stdout } = report('sarif');
  t.is(status, 1);
  t.is(JSON.parse(stdout).runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri, 'Person.swift');
});

for (const branches of ['--single-branch', '--no-single-branch']) {
  test(`a shallow clone (${branches}) checks everything and says so`, (t) => {
    const repo = branched(t);
    must(repo.commit('--allow-empty'));
    const clone = folder(t);
    must(clone.git('clone', '--depth=1', branches, `file://${repo.dir}`, '.'));
    const { types, stderr } = since(clone, 'origin/main');
    t.deepEqual(types, ['Old']);
    t.regex(stderr, /shallow.*every/);
  });
}

test('the zeros of a first push, and an unrelated history, check everything', (t) => {
  const repo = branched(t);
  t.deepEqual(since(repo, '0'.repeat(40)).types, ['Old']);
  repo.git('checkout', '--orphan', 'unrelated');
  repo.commitUnchecked();
  t.regex(since(repo, 'main').stderr, /no merge base.*every/);
});

test('a wrong reference, both --since and --staged, or no repository is an error', (t) => {
  const repo = branched(t);
  for (const [place, args, message] of [
    [repo, ['--since', 'mian'], /mian.*git fetch/],
    [repo, ['--since='], /--since origin\/main|since/],
    [repo, ['--since=--output=x'], /--since origin\/main/],
    [repo, ['--since', 'main', '--staged'], /since.*staged|staged.*since/],
    [folder(t), ['--since', 'main'], /git repository/],
    [folder(t), ['--staged'], /git repository/],
  ]) {
    const { status, stderr } = place.flycode('check', ...args);
    t.is(status, 2);
    t.regex(stderr, message);
  }
});
