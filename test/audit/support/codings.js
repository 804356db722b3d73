// Ways to code one value, and a program in which the compiler judges the change from each of them to each other.
import { regen } from '../../helpers/core.js';

const BIG = '-5_000_000_000';
const DATE = 'Date(timeIntervalSince1970: 1_700_000_123)';
const DAY = 'Date(timeIntervalSince1970: 86_400_000)';

/** The declaration of `Root.value`, some values of it, and that of `Held` where it has one. */
const property = (declaration, values, held = '') => ({ declaration, values, held });
const holding = (held, ...values) => property('Held', values, held);
const point = (declaration, more = '', ...values) =>
  property(
    declaration,
    [`.init(x: 1${more && ', y: 2'})`, ...values],
    `struct Held: Codable {\nvar x: Int\n${more}\n}`,
  );
const enumeration = (header, lines, ...values) => holding(`enum Held: ${header} {\n${lines.join('\n')}\n}`, ...values);
const tagged = (lines, ...values) => enumeration('Codable', ['//! tag "kind"', ...lines], ...values);
const untagged = (lines, ...values) => enumeration('Codable', ['//! untagged', ...lines], ...values);
const wrapping = (declaration, ...values) =>
  holding(
    `struct Held: Codable {\n//! transparent\nvar inner: ${declaration}\n}`,
    ...values.map((value) => `.init(inner: ${value})`),
  );
const withPayload = (coding, more) => ({
  ...coding,
  held: `${coding.held}\nstruct Payload: Codable { var x: Int${more} }`,
});

/** A change is from one coding of a group to another. */
export const GROUPS = {
  scalars: [
    property('Int', [BIG]),
    property('Int?', [BIG, 'nil']),
    property('Int? //! null', [BIG, 'nil']),
    property('Int //! = 0 try', [BIG]),
    property('Int //! lenient', [BIG]),
    property('Int8? //! lenient', ['3', 'nil']),
    property('Double //! lenient', ['1.5', BIG]),
    property('String //! lenient', ['"text"']),
    property('String? //! try', ['"text"', 'nil']),
    property('Bool', ['true']),
    wrapping('Int', BIG),
    wrapping('Double', '1.5'),
    wrapping('String //! lenient', '"text"'),
    holding('struct Held: Codable { var inner: Int }', '.init(inner: 1)'),
  ],
  defaults: [
    property('Int', ['3', '5']),
    property('Int //! = 3', ['3', '5']),
    property('Int = 3 //! omit default', ['3', '5']),
    property('Int //! = 5 omit default', ['3', '5']),
  ],
  lists: [
    property('[Int]', ['[]', `[${BIG}]`]),
    property('[Int] //! omit empty', ['[]', `[${BIG}]`]),
    property('[Int] //! = []', ['[]', `[${BIG}]`]),
    property('[Int] //! = [7]', ['[]', `[${BIG}]`]),
    property('[Int] //! lossy', ['[]', `[${BIG}]`]),
    property('[Double] //! lossy omit empty', ['[]', '[1.5]']),
    property('[String] //! lossy', ['[]', '["text"]']),
    property('[String: Int] //! lossy', ['["k": 1]']),
  ],
  dates: [
    property('Date', [DATE]),
    property('Date //! sec', [DATE]),
    property('Date? //! msec', [DATE, 'nil']),
    property('Date //! date iso8601', [DATE]),
    property('Date? //! date iso8601 null', [DATE, 'nil']),
    property(`Date //! date "yyyy-MM-dd'T'HH:mm:ssXXXXX"`, [DATE]),
    property('Date //! date "yyyy-MM-dd"', [DAY]),
    property('Date? //! date "yyyy-M-d" try', [DAY, 'nil']),
    property('Date //! date "d MMM yyyy"', [DAY]),
  ],
  flattened: [
    point('Held'),
    point('Held //! flatten'),
    point('Held //! flatten', 'var y: Int'),
    point('Held? //! flatten', 'var y: Int', 'nil'),
    point('Held //! flatten', 'var y: Int?', '.init(x: 1, y: nil)'),
    point('Held? //! "other"', '', 'nil'),
  ],
  rawValues: [
    enumeration('String, Codable', ['case a, b'], '.a', '.b'),
    enumeration('String, Codable', ['case a, b', 'case rest //! other'], '.a', '.b', '.rest'),
    enumeration('String, Codable', ['case a', 'case rest //! other'], '.a', '.rest'),
    enumeration('String, Codable', ['//! generate codable', 'case a, b, rest'], '.a', '.b', '.rest'),
    enumeration('String, Codable', ['//! tag "kind"', 'case a, b'], '.a', '.b'),
  ],
  tags: [
    tagged(['case a(x: Int)', 'case b'], '.a(x: 1)', '.b'),
    tagged(['case a(x: Int)', 'case b //! "bee"'], '.a(x: 1)', '.b'),
    tagged(['case a(x: Int)', 'case b', 'case rest(String) //! other'], '.a(x: 1)', '.b', '.rest("z")'),
    tagged(['case a(x: Int)', 'case rest(String) //! other'], '.a(x: 1)', '.rest("z")'),
    withPayload(tagged(['case a(Payload)', 'case b'], '.a(.init(x: 1))', '.b'), ''),
    withPayload(tagged(['case a(Payload)', 'case b'], '.a(.init(x: 1, y: 2))', '.b'), '; var y: Int'),
    enumeration('Codable', ['//! tag "kind" content "data"', 'case a(x: Int)', 'case b'], '.a(x: 1)', '.b'),
    enumeration('Codable', ['//! tag "op"', 'case a(x: Int)', 'case b'], '.a(x: 1)', '.b'),
    untagged(['case a(Int)', 'case b'], '.a(1)', '.b'),
  ],
  untagged: [
    untagged(['case a(Int)', 'case b(String)'], '.a(1)', '.b("text")'),
    untagged(['case b(String)', 'case a(Int)', 'case c'], '.a(1)', '.b("text")', '.c'),
    untagged(['case a(Int)', 'case b(String)', 'case d(Double)'], '.a(1)', '.b("text")', '.d(1.5)'),
    untagged(['case d(Double)', 'case a(Int)', 'case b(String)'], '.b("text")', '.d(1.5)'),
    untagged(['case a(Int)', 'case b(Bool)'], '.a(1)', '.b(true)'),
  ],
};

export const sourceOf = ({ declaration, held }) =>
  regen(`import Foundation\nstruct Root: Codable {\n//! stored\nvar value: ${declaration}\n}\n${held}\n`);

/** Prints `safe` or `broken` for each pair of codings in each group. */
export function judge() {
  const groups = Object.entries(GROUPS).map(([group, codings]) =>
    codings.map((coding, index) => ({ ...coding, space: `${group}${index}` })),
  );
  const models = groups
    .flat()
    .map((each) => sourceOf(each).replaceAll(/\b(?:Root|Held|Payload)\b/g, `$&${each.space}`));
  const samples = ({ space, values }) => `[${values.map((value) => `Root${space}(value: ${value})`).join(', ')}]`;
  return `import Foundation
${models.join('\n')}

/// The cases and plain values in a value, whatever their types and labels are.
func leaves(_ value: Any) -> [String] {
    if let date = value as? Date { return ["\\(date.timeIntervalSince1970)"] }
    let mirror = Mirror(reflecting: value)
    if mirror.displayStyle == nil { return ["\\(Double("\\(value)").map { "\\($0)" } ?? "\\(value)")"] }
    let name = mirror.displayStyle == .enum ? [mirror.children.first?.label ?? "\\(value)"] : []
    let emptiness = mirror.displayStyle == .collection && mirror.children.isEmpty ? ["[]"] : []
    return name + emptiness + mirror.children.flatMap { leaves($0.value) }
}

/// A value may lose a property, and a nil may become a default.
func keeps(_ old: any Encodable, _ type: any Decodable.Type) -> Bool {
    guard let new = try? JSONDecoder().decode(type, from: JSONEncoder().encode(old)) else { return false }
    return leaves(old).isEmpty || (!leaves(new).isEmpty && leaves(old).starts(with: leaves(new)))
}

func judge(_ group: [[any Codable]]) {
    for old in group {
        for new in group { print(old.allSatisfy { keeps($0, type(of: new[0])) } ? "safe" : "broken") }
    }
}
${groups.map((group) => `judge([${group.map(samples).join(', ')}])`).join('\n')}
`;
}
