// A cache, warm, damaged or absent, never changes a verdict.
import test from 'ava';
import fc from 'fast-check';
import fs from 'node:fs';
import { checkIndex } from '#src/hook/check-index';
import { checkSelections, reportOf } from '#src/project/check';
import { HELD_BYTES } from '#src/project/disk-source';
import { openWorkTree } from '#src/project/work-tree';
import { env, repository } from '../helpers/cli.js';
import { reviewProject } from '../helpers/core.js';
import { must } from '../helpers/hook.js';

// These tests run git from this process, which must not see the variables of a hook that runs them.
for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
Object.assign(process.env, env);

const CACHE = '.git/flycode/project-cache';
const SETTINGS = '.flycode.json';
const init = (header, property) => `${header} {\n    //! generate init\n    var ${property}\n}\n`;

/** The texts that each file can have. They bear on each other in every way that one file can on another. */
const TEXTS = {
  'Base.swift': [init('class Base', 'id: Int'), init('class Base', 'id: Done'), 'class Base {}\n'],
  'App/Base.swift': ['class Base {\n    var near = 0\n}\n'],
  'App/Child.swift': [init('class Child: Parent', 'age: Int'), 'class Child: Base {\n    var firstName = ""\n}\n'],
  'Names.swift': ['typealias Parent = Base\ntypealias Done = Int\n', 'typealias Done = () -> Void\n'],
  'Job.swift': [init('struct Job', 'done: Done')],
  'Inside.swift': ['extension Job {\n    typealias Done = () -> Void\n}\n', 'extension Base: Stored {}\n'],
  'Stored.swift': ['protocol Stored {}\n', 'protocol Stored: Model {}\n'],
  'Model.swift': ['protocol Model: DictionaryConvertible {}\n', 'protocol Model {}\n'],
  'Tag.swift': ['struct Tag: Stored {\n    var userName: String\n}\n', 'struct Tag: Codable {\n    let id: Int\n}\n'],
  [SETTINGS]: ['{"case": "snake"}', '{"codable": {"adopt": "all"}}', '{"exclude": ["App"]}'],
};

const checkDisk = async (repo, cache) => reportOf(checkSelections(await openWorkTree([repo.dir], { cache })));
const checkStaged = async (repo, cache) => reportOf(await checkIndex({ top: repo.dir, cache }));
const verdictsIn = (findings) => findings.map(({ type, verdict }) => `${type} ${verdict}`).sort();

/** Reviews of every file, by code that has no table, no cache and no shortcut. */
function reviewsOf(repo, request) {
  const sources = Object.keys(TEXTS).filter((name) => name !== SETTINGS && repo.exists(name));
  const settings = repo.exists(SETTINGS) ? JSON.parse(repo.read(SETTINGS)) : {};
  const files = Object.fromEntries(sources.sort().map((name) => [name, repo.read(name)]));
  return reviewProject(files, { settings, ...request }).filter(
    ({ file }) => !settings.exclude || !file.path.startsWith('App/'),
  );
}

const regenerate = (repo) => reviewsOf(repo, { write: true }).forEach(({ file, text }) => repo.write(file.path, text));
const commit = (repo) => must(repo.run('sh', ['-c', 'git add --all && git commit --quiet --allow-empty --message x']));

const STEPS = {
  edit: (repo, name, choice) => repo.write(name, TEXTS[name][choice % TEXTS[name].length]),
  remove: (repo, name) => fs.rmSync(repo.at(name), { force: true }),
  damage(repo, _, choice) {
    const text = repo.exists(CACHE) ? repo.read(CACHE) : '';
    repo.write(CACHE, [text.slice(0, text.length / 2), text.replace(/\0(?:due|reported)/g, '\u00000'), ''][choice % 3]);
  },
};

test.serial('after any edits, the disk and the index fare the same with the one cache as with none', async (t) => {
  const step = fc.record({
    action: fc.constantFrom('edit', 'edit', 'edit', 'edit', 'edit', 'remove', 'damage'),
    name: fc.constantFrom(...Object.keys(TEXTS)),
    choice: fc.nat(5),
    isStaged: fc.boolean(),
    isMended: fc.boolean(),
  });
  const seen = new Set();
  const property = fc.asyncProperty(fc.array(step, { minLength: 12, maxLength: 12 }), async (steps) => {
    const repo = repository(t);
    for (const name of Object.keys(TEXTS).filter((each) => !/^(?:\.|App\/Base|Inside)/.test(each)))
      STEPS.edit(repo, name, 0);
    regenerate(repo);
    commit(repo);
    await checkDisk(repo, true);
    for (const { action, name, choice, isStaged, isMended } of steps) {
      STEPS[action](repo, name, choice);
      if (isStaged) {
        repo.git('add', '--all');
        t.deepEqual(await checkStaged(repo, true), await checkStaged(repo, false));
      }
      const report = await checkDisk(repo, true);
      t.deepEqual(report, await checkDisk(repo, false));
      t.deepEqual(verdictsIn(report.findings), verdictsIn(reviewsOf(repo).flatMap(({ findings }) => findings)));
      for (const { type } of report.findings) seen.add(type);
      if (!isMended) continue;
      regenerate(repo);
      if (isStaged) commit(repo);
      await checkDisk(repo, true);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 8, endOnFailure: true });
  t.deepEqual([...seen].sort(), ['Base', 'Child', 'Job', 'Tag']);
});

test.serial('a file that is saved during a run is not remembered as clean under its earlier text', async (t) => {
  // The first file leaves no room to hold the second, which is therefore read from the disk again for its review.
  const repo = repository(t, { 'A.swift': ' '.repeat(HELD_BYTES), 'Job.swift': TEXTS['Job.swift'][0] });
  regenerate(repo);
  const fresh = repo.read('Job.swift');
  repo.replace('Job.swift', 'var done', 'var late: Int\n    $&');
  const stale = repo.read('Job.swift');
  const savesWhileReading = (label) => {
    if (label === 'Reading') repo.write('Job.swift', fresh);
    return () => undefined;
  };
  t.deepEqual(reportOf(checkSelections(await openWorkTree([repo.dir], { progress: savesWhileReading }))).findings, []);
  repo.write('Job.swift', stale);
  t.deepEqual(verdictsIn((await checkDisk(repo, true)).findings), ['Job stale']);
});

test.serial('a template drops the reviews under its folder, on disk and in the index', async (t) => {
  const TEMPLATE = 'App/.flycode/generators/with.liquid';
  const repo = repository(t, { 'Job.swift': TEXTS['Job.swift'][0], 'App/Child.swift': TEXTS['App/Child.swift'][0] });
  regenerate(repo);
  commit(repo);
  await checkDisk(repo, true);
  repo.write(TEMPLATE, 'staged');
  repo.git('add', '--all');
  repo.write(TEMPLATE, 'saved');
  const [{ project: onDisk }] = await openWorkTree([repo.dir]);
  t.deepEqual(onDisk.dependencies.due(), ['App/Child.swift']);
  const { project: inIndex, files } = await checkIndex({ top: repo.dir, cache: true });
  t.like(files, [{ name: 'App/Child.swift' }]);
  const textsIn = (project, name) => project.templatesOf(name).map(({ text }) => text);
  t.deepEqual(
    [onDisk, inIndex].map((project) => textsIn(project, 'App/Child.swift')),
    [['saved'], ['staged']],
  );
  t.deepEqual(textsIn(onDisk, 'Job.swift'), []);
});
