import test from 'ava';
import fs from 'node:fs';
import { folder, repository } from '../helpers/cli.js';

const CACHE = '.git/flycode/project-cache';

const STEPS = {
  nothing: () => undefined,
  'an edit that keeps size and time': (repo) => {
    const { atime, mtime } = fs.statSync(repo.at('Base.swift'));
    repo.replace('Base.swift', 'var a:', 'var z:');
    fs.utimesSync(repo.at('Base.swift'), atime, mtime);
  },
  "a superclass's new property": (repo) => repo.replace('Base.swift', 'var z: Int', '$&\n    var y: Int'),
  'a new extension elsewhere': (repo) => repo.write('More.swift', 'extension Plain: Model {}\n'),
  'a new protocol that it had named': (repo) => repo.write('Model.swift', 'protocol Model: DictionaryConvertible {}\n'),
  'new settings': (repo) => repo.write('.flycode.json', '{ "case": "snake" }'),
  'a deleted superclass': (repo) => fs.rmSync(repo.at('Base.swift')),
};

test('a cache that is warm, damaged or absent never changes a verdict', (t) => {
  const repo = repository(t, {
    'Base.swift': 'class Base {\n    //! generate init\n    var a: Int\n}\n',
    'Sub.swift': 'class Sub: Base {\n    //! generate init\n    var b: Int\n}\n',
    'Plain.swift': 'struct Plain {\n    let someID: Int\n}\n',
  });
  const check = (...flags) => repo.flycode('check', '--format', 'json', ...flags).stdout;
  const reported = [];
  for (const [name, step] of Object.entries(STEPS)) {
    repo.flycode('regen');
    check();
    step(repo);
    const expected = check('--no-cache');
    reported.push(
      JSON.parse(expected)
        .findings.map(({ type }) => type)
        .join(),
    );
    t.is(check(), expected, name);
    t.is(check(), expected, name);
  }
  t.deepEqual(reported, ['', 'Base,Sub', 'Base,Sub', '', 'Plain', 'Plain', 'Sub']);

  const [expected, whole] = [check('--no-cache'), repo.read(CACHE)];
  const lie = whole.replace('\0reported\0', '\u000000000001\0');
  t.not(lie, whole);
  for (const damaged of ['', whole.slice(0, 150), lie, '\0\n[1]']) {
    repo.write(CACHE, damaged);
    t.is(check(), expected);
  }
  fs.rmSync(repo.at('.git/flycode'), { recursive: true });
  t.is(check('--no-cache'), expected);
  t.false(repo.exists('.git/flycode'));
  repo.write('.git/flycode', 'not a folder');
  t.is(check(), expected);
});

test('with --cache-path, each command keeps its cache there and writes nothing in .git', (t) => {
  const repo = repository(t, { 'A.swift': 'struct A {\n    //! generate init\n    var a: Int\n}\n' });
  const elsewhere = folder(t);
  const lines = ['generate init A.swift', 'regen', 'check', 'list', 'check --staged', 'hook run'];
  for (const line of lines) {
    const cache = elsewhere.at(`new/${line}`);
    const { status, output } = repo.flycode('--cache-path', cache, ...line.split(' '));
    t.is(status, 0, output);
    t.false(repo.exists('.git/flycode'), line);
    if (!line.startsWith('generate')) t.is(fs.readdirSync(cache).length, 1, line);
    repo.git('add', '.');
  }
  repo.flycode('check', '--no-cache', '--cache-path', elsewhere.at('unused'));
  t.deepEqual(fs.readdirSync(elsewhere.at('unused')), []);

  const refused = repo.flycode('check', '--cache-path', 'A.swift');
  t.is(refused.status, 2);
  t.regex(refused.stderr, /^flycode: --cache-path needs a folder, and "A.swift" cannot be one/);
});
