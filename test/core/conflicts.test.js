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

test('of sides that differ in custom code or declarations, only those lines are left in conflict', (t) => {
  const inConflict = (text) =>
    text.match(/^<{7}[^]*?^>{7}.*/gm).map((lines) => lines.match(/^ .*/gm).map((line) => line.trim()));
  const samples = [
    [
      merged(t, custom(adding('x', 'a'), 'dict["k"] = 1'), custom(adding('y', 'b'), 'dict["k"] = 2')),
      ['dict["k"] = 1', 'dict["k"] = 2'],
    ],
    // Without the common ancestor, these could be two new names for one property.
    [merged(t, adding('x', 'a'), adding('y', 'a')), ['var x: Int?', 'var y: Int?']],
  ];
  for (const [text, lines] of samples) {
    t.deepEqual(verdicts(text), ['error']);
    t.deepEqual(inConflict(regen(text)), [lines]);
    t.deepEqual(check(regen(regen(text).replace(/^[<=>]{7}.*\n/gm, ''))), []);
  }
});

test('a conflict with nothing generated in it is left as it is', (t) => {
  for (const text of [
    merged(t, `${BASE}let x = 1\n`, `${BASE}let x = 2\n`, '--diff3'),
    merged(t, `${BASE}let x = 1\n`, `${BASE}let y = 2\n`, '--diff3'),
    merged(t, `${BASE}let x = "a b"\n`, `${BASE}let x = "a  b"\n`),
    `${BASE}<<<<<<< ours\n`,
  ]) {
    t.deepEqual(verdicts(text), ['error']);
    t.is(regen(text, { force: true }), text);
  }
});

test('properties that both sides add at one place are both kept, and one that both add is kept once', (t) => {
  t.is(regen(merged(t, adding('x', 'c'), adding('y', 'c'), '--diff3')), adding('x', 'c', adding('y', 'c')));
  const [ours, theirs] = ['x', 'y'].map((name) => adding('same', 'c', adding(name, 'c')));
  t.is(regen(merged(t, ours, theirs, '--diff3')), adding('same', 'c', adding('x', 'c', adding('y', 'c'))));
  const retyped = regen(changed(adding('x', 'c'), 'x: Int?', 'x: String?'));
  t.deepEqual(verdicts(merged(t, adding('x', 'c'), retyped, '--diff3')), ['error']);
});

test('custom code is not lost with a member that the other side dropped', (t) => {
  const byHand = regen(changed(adding('x', 'a'), '[String: Any] { // Generated', '[String: Any] {'));
  const text = merged(t, byHand, custom(adding('y', 'a'), 'dict["k"] = 1'), '--diff3');
  t.regex(regen(text), /dict\["k"\] = 1/);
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

const CHOICES = {
  ours: (text) => text.replace(/^<{7}.*\n([^]*?)^={7}\n[^]*?^>{7}.*\n/gm, '$1'),
  theirs: (text) => text.replace(/^<{7}.*\n[^]*?^={7}\n([^]*?)^>{7}.*\n/gm, '$1'),
};

for (const [side, choose] of Object.entries(CHOICES)) {
  test(`choosing ${side} in generated code is no hand edit, also after git add`, (t) => {
    const repo = merging(t, withY, withB);
    repo.write('A.swift', choose(repo.read('A.swift')));
    repo.git('add', '.');
    t.regex(repo.flycode('check', '--staged').stdout, /is stale/);
    t.is(repo.flycode('regen').status, 0);
    t.is(repo.read('A.swift'), regen(changed(withY, '"A"\n', '$&    let b: Int\n')));
  });
}

test('a stash that comes back onto a new property is resolved', (t) => {
  const repo = repository(t, { 'A.swift': CODABLE });
  repo.git('add', '.');
  repo.git('commit', '-m', 'First');
  const appending = (name, text) => regen(changed(text, 'let z: Int\n', `$&    let ${name}: Int\n`));
  repo.write('A.swift', appending('stashed', CODABLE));
  repo.git('stash');
  repo.write('A.swift', appending('committed', CODABLE));
  repo.git('commit', '-am', 'Second');
  t.regex(repo.git('stash', 'pop').output, /CONFLICT/);
  t.is(repo.flycode('regen').status, 0);
  t.is(repo.read('A.swift'), appending('committed', appending('stashed', CODABLE)));
});

test('once the merge is committed, a line from the other branch is a hand edit again', (t) => {
  const repo = merging(t, withY, regen(changed(CODABLE, 'let m: Int', 'let m: Int //! "M"')));
  repo.flycode('regen');
  repo.git('commit', '-am', 'Merge');
  repo.replace('A.swift', 'case m = "M"', 'case m');
  t.regex(repo.flycode('check').stdout, /edited by hand/);
});
