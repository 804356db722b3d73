// What `adopt` may assume of the types that a coder holds. The compiler judges each assumption.
import { swiftTest } from '../helpers/swift.js';
import { adopt, block, decoder, encoder, keys, writes } from './support/adopt.js';
import { differences, inputsFor } from './support/twins.js';

const HELD = `
struct Keyed: Codable {
    //! generate none
    let n: Int
    enum CodingKeys: CodingKey { case n }
    init(from decoder: Decoder) throws {
        let c = try decoder.container(keyedBy: CodingKeys.self)
        n = try c.decode(Int.self, forKey: .n) + 1
    }
}
struct Shouted: Codable {
    //! generate none
    let text: String
    init(from decoder: Decoder) throws { text = try decoder.singleValueContainer().decode(String.self).uppercased() }
}
struct Forgiving: Codable {
    //! generate none
    let text: String
    init(from decoder: Decoder) throws { text = (try? decoder.singleValueContainer().decode(String.self)) ?? "none" }
}
`;

const VALUES = {
  Keyed: '{"n":1}',
  Shouted: '"a"',
  Forgiving: '"a"',
  Date: '1000',
  URL: '"https://example.com/a"',
  Data: '"AAEC"',
  Decimal: '1.25',
  '[Int]': '[1,2]',
  '[Date]': '[1000]',
  '[[String: Int]]': '[{"a":1}]',
  '[Int: String]': '{"1":"a"}',
};

const keyed = (name, property, reading, writing = writes('a')) =>
  block(`struct ${name}: Codable`, property, keys('a'), decoder(reading), encoder(writing));

/** Each gives the source of a type that holds one value. */
const CODERS = {
  Tried: (name, type) =>
    keyed(
      name,
      `let a: ${type}?`,
      `a = try? c.decode(${type}.self, forKey: .a)`,
      'try c.encodeIfPresent(a, forKey: .a)',
    ),
  IfContained: (name, type) =>
    keyed(
      name,
      `let a: ${type}?`,
      `a = c.contains(.a) ? try? c.decode(${type}.self, forKey: .a) : nil`,
      'try c.encodeIfPresent(a, forKey: .a)',
    ),
  Super: (name, type) =>
    keyed(
      name,
      `let a: ${type}`,
      `a = try ${type}(from: c.superDecoder(forKey: .a))`,
      'try a.encode(to: c.superEncoder(forKey: .a))',
    ),
  Whole: (name, type) =>
    block(
      `struct ${name}: Codable`,
      `let a: ${type}`,
      block('init(from decoder: Decoder) throws', `a = try ${type}(from: decoder)`),
      block('func encode(to encoder: Encoder) throws', 'try a.encode(to: encoder)'),
    ),
};

swiftTest('a coder behaves the same when adopted, whatever type it holds', async (t) => {
  const models = Object.entries(CODERS).flatMap(([style, coder]) =>
    Object.entries(VALUES).map(([type, value], index) => {
      const name = `${style}${index}_`;
      const source = coder(name, type);
      const adopted = adopt(source, { others: { 'Held.swift': HELD } }).text;
      const inputs = [value, ...inputsFor([{ path: ['a'], values: [value] }])];
      return { name, title: `${style} ${type}`, inputs, versions: [source, adopted] };
    }),
  );
  const taken = models.filter(({ versions: [before, after] }) => before !== after);
  t.deepEqual(
    taken.map(({ title }) => title).filter((title) => title.startsWith('Whole')),
    ['Keyed', 'Shouted', 'Forgiving', '[Int]', '[Date]', '[[String: Int]]'].map((type) => `Whole ${type}`),
  );
  t.deepEqual(await differences(t, taken, HELD), []);
});
