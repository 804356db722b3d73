import test from 'ava';
import { folder } from '../helpers/cli.js';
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
