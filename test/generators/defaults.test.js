import test from 'ava';
import { repository } from '../helpers/cli.js';
import { check } from '../helpers/core.js';

const KEY = 'DefaultKey("volume", type: .int)';
const prefs = (members) => `class Prefs: UserDefaults {\n${members}\n}\n`;

test('a class whose only key cannot be read is an error', (t) => {
  for (const key of [
    'name, type: .int',
    '"a\\(1)", type: .int',
    '"a", type: .integer',
    '"a", type: .int, options: all',
  ])
    t.like(check(prefs(`static let keys = [DefaultKey(${key})]`)), [{ verdict: 'error', line: 2 }], key);
});

test('keys in an extension in another file get accessors, and are watched', (t) => {
  const repo = repository(t, {
    'Prefs.swift': prefs(''),
    'Keys.swift': `extension Prefs {\nstatic let keys = [${KEY}]\n}\n`,
  });
  t.is(repo.flycode('check').status, 1);
  t.is(repo.flycode('regen').status, 0);
  t.regex(repo.read('Prefs.swift'), /public var volume: Int/);
  repo.git('add', '.');
  repo.git('commit', '-m', 'Add a key');

  repo.replace('Keys.swift', '"volume"', '"gain"');
  repo.git('add', '.');
  t.regex(repo.flycode('check', '--staged').output, /Prefs is stale/);
  repo.replace('Keys.swift', '"gain"', 'name');
  t.regex(repo.flycode('check').output, /Prefs\.swift:1.*at Keys\.swift:2, this DefaultKey cannot be read/);
});

test('a key that stands where it can get no accessor is an error', (t) => {
  for (const source of [
    `let keys = [\n${KEY}]`,
    `enum Keys {\nstatic let all = [${KEY}] }`,
    `extension UserDefaults {\nstatic let keys = [${KEY}] }`,
    prefs(`static func keys() -> [DefaultKey] { [${KEY}] }`),
  ]) {
    t.like(check(source), [{ verdict: 'error', line: 2 }], source);
    t.regex(check(source)[0].message, /gets no accessor where it stands\. Move it/);
  }
});

test("a project's own DefaultKey, and keys with accessors by hand, raise no alarm", (t) => {
  for (const source of [
    prefs('static let volume = DefaultKey(rawValue: "volume")'),
    prefs('static let volume = DefaultKey(name, type: .int)\nvar volume: Int { 0 }'),
    'let volume = DefaultKey("volume", 0)\n',
    'let keys = [DefaultKey("volume", type: .int, options: .manual)]\n',
    `func test() { print(${KEY}.storedKey) }\n`,
    `enum Keys {\n//! generate none\nstatic let all = [${KEY}]\n}\n`,
  ])
    t.deepEqual(check(source), [], source);
});
