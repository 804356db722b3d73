import test from 'ava';
import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../helpers/cli.js';
import { regen } from '../helpers/core.js';
import { audit, auditOfChange, findingsIn } from './support/audit.js';
import { GROUPS, sourceOf } from './support/codings.js';
import { equality, type } from './support/models.js';

const manual = fs.readFileSync(path.join(root, 'docs/audit.md'), 'utf8');
const examples = manual.match(/(?<=```swift\n)[^`]*/g).map((source) => source.replace('{\n', '{\n//! stored\n'));
const directed = Object.values(GROUPS).flatMap((codings) => codings.slice(-2).map(sourceOf));
const PIECES = [
  ...'{}()[]<>"\\.,:=?!#@`\n',
  '',
  '/*',
  '#if X\n',
  'try ',
  'self',
  'case ',
  'let ',
  'if let a = a ',
  'é😀',
];

test('damaged source never makes an audit throw, and each finding has a place in it', (t) => {
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...PIECES));
  const damage = (text, [place, length, piece]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + piece + text.slice(at + length);
  };
  let found = 0;
  const survives = fc.property(
    fc.constantFrom(...examples, ...directed),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    (source, edits) => {
      const damaged = edits.reduce(damage, source);
      auditOfChange(source, damaged);
      auditOfChange(damaged, source);
      const findings = findingsIn(damaged);
      found += findings.length;
      return findings.every(({ line }) => line >= 1 && line <= damaged.split('\n').length);
    },
  );
  fc.assert(survives, { seed: Number(process.env.SEED ?? 11), numRuns: Number(process.env.RUNS ?? 300) });
  t.true(found > 0);
});

test('long and deep bodies are read or passed over', (t) => {
  const comparing = (body) => audit(type('struct S', '', equality(body)));
  t.deepEqual(comparing(`${'lhs.a == rhs.a && '.repeat(300)}lhs.b == lhs.b`), ['wrong-comparison S.b']);
  for (const body of [
    `${'lhs.a == rhs.a && '.repeat(3000)}true`,
    `${'('.repeat(5000)}true${')'.repeat(5000)}`,
    `${'f('.repeat(390)}true${')'.repeat(390)}`,
    `${'!'.repeat(5000)}lhs${'.a'.repeat(5000)}`,
    `${'if lhs.a > 0 { return true } else '.repeat(1100)}{ return false }`,
  ]) {
    t.deepEqual(comparing(body), []);
  }
});

test('helpers, locals and types that refer to themselves come to an end', (t) => {
  const circles = 'var x: Int { y }\nvar y: Int { x }\nfunc f() -> Int { f() }';
  t.deepEqual(audit(type('class S: S', circles, equality('var p = lhs; var q = p; p = q; return p.x == q.f()'))), []);
  const growing = (more) => `struct G<T>: Codable {\n//! stored\nvar a: G<[T]>?\nvar b: G<T?>?\n${more} }`;
  t.deepEqual(auditOfChange(growing(''), growing('var c: Int')), ['breaks-stored-data G.c']);
  const flattened = (more) =>
    regen(
      `final class F: Codable {\n//! stored\nvar a: H? //! flatten\nvar b: H? //! flatten\n${more}\n}\nstruct H: Codable {\nvar f: F? //! flatten\n}`,
    );
  t.deepEqual(auditOfChange(flattened('var c: Int'), flattened('var c: Bool')), ['breaks-stored-data F.c']);
});
