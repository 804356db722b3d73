import test from 'ava';
import fc from 'fast-check';
import { regen } from '../helpers/core.js';
import { runSwift, swiftTest } from '../helpers/swift.js';
import { auditOfChange, findingsOfChange } from './support/audit.js';
import { decoder, encoder } from './support/models.js';
import { change, judge, sourcesOf } from './support/random-changes.js';

const stored = (body, others = '') => `struct S: Codable {\n//! stored\n${body}\n}\n${others}`;
const holding = (others) => stored('var held: [String: Held?]', others);
const byHand = (properties, reads) =>
  stored(
    `${properties}\nenum CodingKeys: CodingKey { case a, b }\n${decoder(reads)}\n${encoder('try container.encode(a, forKey: .a)')}`,
  );
const READS_A = 'a = try container.decode(Int.self, forKey: .a)';
const HAND = byHand('var a: Int', READS_A);

const CHANGES = {
  'a new key with an initial value': [stored('var a: Int'), stored('var a: Int\nvar b = 5'), 'S.b'],
  'a new constant, lazy or computed property': [
    stored('var a: Int'),
    stored('var a: Int\nlet b = 5\nlazy var c = 1\nvar d: Int { 1 }'),
  ],
  'a type that only now says `stored`': ['struct S: Codable { var a: Int }', stored('var a: Int\nvar b: Int')],
  'a type that no longer says it': [stored('var a: Int'), 'struct S: Codable { var a: Int\nvar b: Int }', 'S.b'],
  'a change that is allowed': [stored('var a: Int'), stored('var a: Int\nvar b: Int //! allow breaks-stored-data')],
  'an optional that is renamed': [stored('var note: String?'), stored('var remark: String?'), 'S.remark'],
  'one optional in the place of another type': [stored('var note: String?'), stored('var count: Int?')],
  'a date in another unit': [regen(stored('var a: Date //! sec')), regen(stored('var a: Date //! msec')), 'S.a'],
  'a path that changes': [regen(stored('var a: Int? //! "x/a"')), regen(stored('var a: Int? //! "y/a"')), 'S.a'],
  'a property that CodingKeys drops': [
    stored('var a = 0\nvar b = 0'),
    stored('var a = 0\nvar b = 0\nenum CodingKeys: CodingKey { case a }'),
    'S.b',
  ],
  'a typealias that changes': [
    stored('var a: ID', 'typealias ID = Int'),
    stored('var a: ID', 'typealias ID = String'),
    'S.a',
  ],
  'a generic argument': [
    stored('var a: Box<Int>', 'struct Box<T: Codable>: Codable { var t: T }'),
    stored('var a: Box<Bool>', 'struct Box<T: Codable>: Codable { var t: T }'),
    'Box.t',
  ],
  'a held type that is renamed': [
    stored('var a: Old', 'struct Old: Codable { var n: Int }'),
    stored('var a: New', 'struct New: Codable { var n: Int }'),
  ],
  'a string that becomes an enum': [
    stored('var a: String'),
    stored('var a: E', 'enum E: String, Codable { case x }'),
    'S.a',
  ],
  'an enum that becomes a string': [stored('var a: E', 'enum E: String, Codable { case x }'), stored('var a: String')],
  'a type that holds itself': [stored('var all: [S]'), stored('var all: [S]\nvar b: Int'), 'S.b'],
  'an enum that loses its raw type': [
    holding('enum Held: String, Codable { case x }'),
    holding('enum Held: Codable { case x }'),
    'Held.x',
  ],
  'an enum that opts in to another form': [
    holding('enum Held: Codable { case x }'),
    regen(holding('enum Held: Codable {\n//! generate codable\ncase x\n}')),
    'Held.x',
  ],
  'a case that is removed, with a decoder of its own': [
    holding('enum Held: String, Codable { case x, y }'),
    holding('enum Held: String, Codable { case x\ninit(from decoder: Decoder) throws { self = .x } }'),
  ],
  'a class that becomes `@Observable`, which renames what is stored': [
    stored('var a: Int?\nlet b: Int').replace('struct', 'class'),
    stored('var a: Int?\nlet b: Int').replace('struct', '@Observable class'),
    'S.a',
  ],
  'one that keeps its keys as it does so': [
    stored('var a: Int?').replace('struct', 'class'),
    stored('var a: Int?\nenum CodingKeys: String, CodingKey { case _a = "a" }').replace('struct', '@Observable class'),
  ],
  'a new optional beside a property that was never read back': [
    byHand('var a: Int', 'a = try Int(container.decode(String.self, forKey: .a)) ?? 0'),
    byHand('var a: Int\nvar b: Int?', 'a = try Int(container.decode(String.self, forKey: .a)) ?? 0'),
  ],
  'a type of another module': [stored('var a: Money'), stored('var a: Amount')],
  'a default that is taken away with the generated code': [
    regen(stored('var a: Int? //! "A"')),
    stored('var a: Int?'),
    'S.a',
  ],
  'a required key in a hand-written decoder': [
    HAND,
    byHand('var a, b: Int', `${READS_A}\nb = try container.decode(Int.self, forKey: .b)`),
    'S.b',
  ],
  'one that it throws for': [
    HAND,
    byHand(
      'var a, b: Int',
      `${READS_A}\nguard let b = try container.decodeIfPresent(Int.self, forKey: .b) else { throw Bad() }\nself.b = b`,
    ),
    'S.b',
  ],
  'one with a default': [
    HAND,
    byHand('var a, b: Int', `${READS_A}\nb = (try? container.decode(Int.self, forKey: .b)) ?? 0`),
  ],
  'one under a condition': [
    HAND,
    byHand('var a = 0, b = 0', `${READS_A}\nif a > 1 { b = try container.decode(Int.self, forKey: .b) }`),
  ],
  'a new type that a hand-written decoder converts to': [
    HAND,
    byHand('var a: String', 'a = try String(container.decode(Int.self, forKey: .a))'),
  ],
};
for (const [title, [before, after, ...names]] of Object.entries(CHANGES)) {
  test(title, (t) =>
    t.deepEqual(
      auditOfChange(before, after).filter((each) => !each.startsWith('forgotten-property')),
      names.map((name) => `breaks-stored-data ${name}`),
    ),
  );
}

test('a held type is followed into another file, past a hand-written coder', (t) => {
  const root = stored(
    `var a: Held\nenum CodingKeys: CodingKey { case a }\n${decoder('a = try container.decode(Held.self, forKey: .a)')}`,
  );
  const files = (more) => ({ 'Root.swift': root, 'Held.swift': `struct Held: Codable { var n: Int\n${more} }` });
  const [finding] = findingsOfChange(files(''), files('var size = 5'));
  t.like(finding, { file: 'Held.swift', line: 2, type: 'Held', property: 'size', severity: 'error' });
  t.regex(finding.details.join(' '), /S is marked `\/\/! stored` and holds Held.*`\/\/! = 5`/);
});

swiftTest('the compiler agrees on random changes to stored models', async (t) => {
  const specs = fc.sample(change, { seed: Number(process.env.SEED ?? 11), numRuns: Number(process.env.RUNS ?? 40) });
  const sources = specs.map((spec) => sourcesOf(spec).map((source) => regen(source)));
  const verdicts = (await runSwift(t, { 'main.swift': judge(specs, sources) })).trim().split('\n');
  t.deepEqual(new Set(verdicts), new Set(['safe', 'broken']));
  for (const [index, [before, after]] of sources.entries()) {
    t.is(auditOfChange(before, after).length > 0 ? 'broken' : 'safe', verdicts[index], JSON.stringify(specs[index]));
  }
});
