// What a person adds around a generated member, or takes from it, that its fingerprint does not cover.
import test from 'ava';
import { changed, check, regen, verdicts } from '../helpers/core.js';

const CLASS = regen('class A: Codable {\n    //! generate init\n    let a: Int //! "A"\n}\n');
const STRUCT = regen('struct A: Codable {\n    let a: Int //! "A"\n}\n');

test('an added `required` or `final` outlives a regeneration', (t) => {
  const own = changed(changed(CLASS, '    init(a', '    required init(a'), 'func encode', 'final func encode');
  t.deepEqual(check(own), []);
  const text = regen(changed(own, 'let a: Int', 'let b: Int'));
  t.regex(text, /required init\(b: Int\)[^]*final func encode[^]*encode\(b,/);
  t.deepEqual(check(text), []);
});

test('a `required` that a class needs is written, and put back', (t) => {
  t.deepEqual(verdicts(changed(CLASS, 'required ', '')), ['stale']);
  t.is(regen(changed(CLASS, 'required ', '')), CLASS);
  t.deepEqual(check(changed(CLASS, 'required ', '').replace('class', 'final class')), []);
  t.regex(
    regen('protocol P { init(a: Int) }\nclass A: P {\n    //! generate init\n    let a: Int\n}\n'),
    /required init\(a/,
  );
});

test('comments and attributes move with their member, and stop its removal', (t) => {
  const conditional = (text) => changed(text, '"A"\n', '$&    #if X\n    let b: Int\n    #endif\n');
  const moved = regen(conditional(changed(STRUCT, '    init(from', '    /// Mine.\n    @inline(never)\n$&')));
  t.regex(moved, /extension A \{\n {4}\/\/\/ Mine.\n {4}@inline\(never\)\n {4}init\(from/);
  t.deepEqual(check(moved), []);
  for (const note of ['/// Mine.', '@available(*, deprecated)']) {
    const text = conditional(changed(STRUCT, '    init(a', `    ${note}\n$&`));
    t.deepEqual(verdicts(text), ['error']);
    t.is(regen(text), text);
  }
});

test('a `return` that cuts a member short is an edit', (t) => {
  t.deepEqual(verdicts(changed(STRUCT, 'try container.encode', 'return $&')), ['edited']);
  t.deepEqual(verdicts(changed(STRUCT, 'self.a = a', 'return\n$&')), ['edited']);
});
