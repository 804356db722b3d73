import test from 'ava';
import { folder, repository } from '../helpers/cli.js';
import { changed, check, regen, verdicts } from '../helpers/core.js';

const BASE = regen('struct A: DictionaryConvertible {\n    var a: Int\n\n    var b: Int\n\n    var c: Int\n}\n');
const adding = (name, after, text = BASE) =>
  regen(changed(text, `    var ${after}: Int\n`, `$&    var ${name}: Int?\n`));
const custom = (text, line) => changed(text, 'this comment\n', `$&        ${line}\n`);

function merged(t, ours, theirs, ...flags) {
  const files = folder(t, { ours, theirs, base: ours.includes('\r') ? BASE.replaceAll('\n', '\r\n') : BASE });
  const { stdout } = files.git('merge-file', '--stdout', ...flags, 'ours', 'base', 'theirs');
  t.regex(stdout, /^<{7}/m);
  return stdout;
}

test('a conflict in generated code is resolved to what both changes give together', (t) => {
  const expected = adding('y', 'c', adding('x', 'a'));
  for (const flags of [[], ['--diff3'], ['--zdiff3'], ['--marker-size=12']]) {
    for (const newline of ['\n', '\r\n']) {
      const text = merged(
        t,
        adding('x', 'a').replaceAll('\n', newline),
        adding('y', 'c').replaceAll('\n', newline),
        ...flags,
      );
      t.like(check(text), [{ verdict: 'conflict', type: 'A' }]);
      t.is(regen(text), expected.replaceAll('\n', newline));
    }
  }
});

test('custom code that merged cleanly is kept', (t) => {
  const text = merged(t, custom(adding('x', 'a'), 'dict["k"] = 1'), adding('y', 'b'));
  t.is(regen(text), custom(adding('y', 'b', adding('x', 'a')), 'dict["k"] = 1'));
});

test('a generator that one side added is kept', (t) => {
  const withInit = regen(changed(BASE, '    var a', '    //! generate init\n$&'));
  t.regex(regen(merged(t, adding('x', 'c'), withInit)), /init\(a: Int, b: Int, c: Int, x: Int\? = nil\)/);
});

test('sides that differ in custom code or in declarations are refused', (t) => {
  for (const text of [
    merged(t, custom(adding('x', 'a'), 'dict["k"] = 1'), custom(adding('y', 'b'), 'dict["k"] = 2')),
    merged(t, adding('x', 'a'), adding('y', 'a')),
    merged(t, `${BASE}let x = 1\n`, `${BASE}let x = 2\n`),
    merged(t, `${BASE}let x = "a b"\n`, `${BASE}let x = "a  b"\n`),
    `${BASE}<<<<<<< ours\n`,
  ]) {
    t.deepEqual(verdicts(text), ['error']);
    t.is(regen(text, { force: true }), text);
  }
});

test('a hand edit on one side is not lost without --force', (t) => {
  const text = merged(t, changed(adding('x', 'a'), 'x?.jsonValue', 'x.map(secret)'), adding('y', 'c'));
  t.deepEqual(verdicts(text), ['edited']);
  t.is(regen(text), text);
  t.deepEqual(check(regen(text, { force: true })), []);
});

test('markers in a string, or in a file with no managed type, are no finding', (t) => {
  const markers = '<<<<<<< ours\nlet a = 1\n=======\nlet a = 2\n>>>>>>> theirs\n';
  t.deepEqual(check(`${BASE}let s = """\n${markers}"""\n`), []);
  t.deepEqual(check(`struct B {}\n${markers}`), []);
});

const CODABLE = regen('struct A: Codable {\n    let a: Int //! "A"\n\n    let m: Int\n\n    let z: Int\n}\n');
const LOOKALIKES = [
  ['m = try container.decode(Int.self, forKey: .m)', 'm = try container.decodeIfPresent(Int.self, forKey: .m) ?? 77'],
  ['try container.encode(m, forKey: .m)', '$&\n        try container.encode(2, forKey: .a)'],
  ['m: Int, ', 'm: Int = 9, '],
  ['case m\n', 'case m = "legacy"\n'],
];

/** A repository in a merge of two texts of A.swift. */
function merging(t, ours, theirs) {
  const repo = repository(t, { 'A.swift': CODABLE });
  const commit = (text) => (repo.write('A.swift', text), repo.git('add', '.'), repo.git('commit', '-m', 'Change'));
  commit(CODABLE);
  repo.git('switch', '--create', 'theirs');
  commit(theirs);
  repo.git('switch', 'main');
  commit(ours);
  t.regex(repo.git('merge', 'theirs').output, /CONFLICT/);
  return repo;
}

const [withB, withY] = [
  regen(changed(CODABLE, '"A"\n', '$&    let b: Int\n')),
  regen(changed(CODABLE, 'let z: Int\n', '$&    let y: Int\n')),
];

for (const [from, to] of LOOKALIKES) {
  test(`a hand edit that looks generated survives a merge: ${to.split('\n').at(-1) || to.trim()}`, (t) => {
    const onBranch = merging(t, withY, changed(withB, from, to));
    const since = merging(t, withY, withB);
    since.replace('A.swift', from, to);
    for (const repo of [onBranch, since]) {
      const text = repo.read('A.swift');
      t.regex(repo.flycode('regen').stdout, /edited by hand/);
      t.is(repo.read('A.swift'), text);
      t.is(regen(text), text);
    }
  });
}

test('a merge of a changed or removed property needs no --force while git has the branches', (t) => {
  for (const [from, to] of [
    ['let m: Int', 'let m: String? //! "M"'],
    ['    let m: Int\n', ''],
  ]) {
    const repo = merging(t, withY, regen(changed(CODABLE, from, to)));
    t.is(repo.flycode('regen').status, 0);
    t.is(repo.read('A.swift'), regen(changed(withY, from, to)));
  }
});

test('a hand edit in another type is reported at its own line, and the conflict is still resolved', (t) => {
  const other = changed(regen('struct B: DictionaryConvertible {\n    let b: Int\n}\n'), 'b.jsonValue', 'b + 1');
  const text = merged(t, adding('x', 'a'), adding('y', 'c')) + other;
  t.like(check(text), [
    { verdict: 'conflict' },
    { verdict: 'edited', line: text.split('\n').findIndex((line) => line.startsWith('struct B')) + 1 },
  ]);
  t.is(regen(text), adding('y', 'c', adding('x', 'a')) + other);
});
