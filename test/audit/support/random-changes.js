// Random Codable models with random changes, and a program in which the compiler judges each change.
import fc from 'fast-check';

/** Each type with a value that a narrower type cannot take. */
const SAMPLES = {
  Int: '-5_000_000_000',
  Int8: '-3',
  UInt8: '200',
  Double: '1.5',
  Bool: 'true',
  String: '"any text"',
  UUID: 'UUID()',
  '[Int]': '[-5_000_000_000]',
  '[Double]': '[1.5]',
  '[Int?]': '[nil]',
  '[String: Int]': '["k": 1]',
  '[Int: Int]': '[1: 1]',
};
const TYPES = Object.keys(SAMPLES);
const index = fc.nat(20);

const property = fc.record({ type: fc.constantFrom(...TYPES), isOptional: fc.boolean(), hasInitial: fc.boolean() });
const CHANGES = [
  'add',
  'remove',
  'retype',
  'toggleOptional',
  'rekey',
  'rename',
  'addCase',
  'removeCase',
  'renameCase',
  'renameCaseKeepingValue',
  'addValue',
];

export const change = fc.record({
  properties: fc.array(property, { minLength: 2, maxLength: 3 }),
  enumKind: fc.constantFrom('String', 'Int', 'values'),
  isGenerated: fc.boolean(),
  does: fc.constantFrom(...CHANGES),
  at: index,
  other: property,
  hasRemedy: fc.boolean(),
});

function versions({ properties, does, at, other, hasRemedy, isGenerated, enumKind }) {
  const old = {
    properties: properties.map((each, place) => ({ ...each, name: `item${place}`, key: `item${place}` })),
    cases: ['red', 'green', 'blue'].map((name) => ({ name, values: enumKind === 'values' ? ['n: Int'] : [] })),
  };
  const now = structuredClone(old);
  const [place, casePlace] = [at % properties.length, at % 3];
  const [target, targetCase] = [now.properties[place], now.cases[casePlace]];
  const edits = {
    add: () => now.properties.push({ ...other, name: 'added', key: 'added', hasDefault: hasRemedy && isGenerated }),
    remove: () => now.properties.splice(place, 1),
    retype: () => (target.type = other.type),
    toggleOptional: () => (target.isOptional = !target.isOptional),
    rekey: () => Object.assign(target, { key: 'other', fallback: hasRemedy && isGenerated && target.key }),
    rename: () =>
      Object.assign(target, { name: `${target.name}Now`, key: hasRemedy ? target.key : `${target.name}Now` }),
    addCase: () => now.cases.splice(hasRemedy ? 3 : casePlace, 0, { name: 'pink', values: [] }),
    removeCase: () => now.cases.splice(casePlace, 1),
    renameCase: () => (targetCase.name += 'Now'),
    renameCaseKeepingValue: () =>
      Object.assign(targetCase, enumKind === 'String' && { raw: targetCase.name }, { name: `${targetCase.name}Now` }),
    addValue: () => enumKind === 'values' && targetCase.values.push(hasRemedy ? 'm: Int?' : 'm: Int'),
  };
  edits[does]();
  return [old, now];
}

function declare({ properties, cases }, { enumKind, isGenerated }) {
  const line = ({ name, type, isOptional, hasInitial, hasDefault, key, fallback }) => {
    const says = [
      hasDefault && `= ${SAMPLES[type]}`,
      key !== name && `"${key}${fallback ? ` ?? ${fallback}` : ''}"`,
    ].filter(Boolean);
    const directive = isGenerated && says.length > 0 ? ` //! ${says.join(' ')}` : '';
    return `var ${name}: ${type}${isOptional ? '?' : ''}${hasInitial && !isOptional ? ` = ${SAMPLES[type]}` : ''}${directive}`;
  };
  const generate = isGenerated ? '//! generate codable' : '';
  const hasKeys = !isGenerated && properties.some(({ name, key }) => name !== key);
  const keys = hasKeys
    ? `enum CodingKeys: String, CodingKey { case ${properties.map(({ name, key }) => `${name} = "${key}"`).join(', ')} }`
    : '';
  const caseLine = ({ name, raw, values }) =>
    `case ${name}${values.length > 0 ? `(${values.join(', ')})` : ''}${raw ? ` = "${raw}"` : ''}`;
  return [
    'struct Root: Codable {\n//! stored\nvar held: [Held]\nvar colours: [Colour]\n}',
    `struct Held: Codable {\n${generate}\n${properties.map(line).join('\n')}\n${keys}\n}`,
    `enum Colour: ${enumKind === 'values' ? `Codable {\n${generate}` : `${enumKind}, Codable {`}\n${cases.map(caseLine).join('\n')}\n}`,
  ].join('\n');
}

export const sourcesOf = (spec) => versions(spec).map((version) => declare(version, spec));

/** An old value with every optional set, and one with none. */
function sample(old) {
  const held = (withNil) =>
    `.init(${old.properties.map(({ name, type, isOptional }) => `${name}: ${isOptional && withNil ? 'nil' : SAMPLES[type]}`).join(', ')})`;
  return `.init(held: [${held(false)}, ${held(true)}], colours: [${old.cases.map(({ name, values }) => `.${name}${values.length > 0 ? '(n: 1)' : ''}`).join(', ')}])`;
}

/** Prints `safe` or `broken` for each change. `sources` holds the old and the new source of each. */
export function judge(specs, sources) {
  const calls = specs.map((spec, number) => {
    const [old, now] = versions(spec);
    const kept = old.properties.flatMap(({ name, key }) => {
      return now.properties.some((each) => each.name.startsWith(name)) ? `"${key}"` : [];
    });
    return `judge(${sample(old)} as Old${number}Root, New${number}Root.self, [${kept.join(', ')}])`;
  });
  const prefixed = (source, prefix) => source.replaceAll(/\b(?:Root|Held|Colour)\b/g, `${prefix}$&`);
  const models = sources.flatMap(([old, now], number) => [
    prefixed(old, `Old${number}`),
    prefixed(now, `New${number}`),
  ]);
  return `import Foundation
${models.join('\n')}

/// A key is read if nonsense under it is refused.
func judge<Old: Codable, New: Codable>(_ old: Old, _: New.Type, _ keys: [String]) {
    let data = try! JSONEncoder().encode(old)
    guard let new = try? JSONDecoder().decode(New.self, from: data) else { return print("broken") }
    func names(_ root: Any) -> [String] {
        let colours = Mirror(reflecting: root).children.first { $0.label == "colours" }!.value as! [Any]
        return colours.map { String("\\($0)".prefix(3)) }
    }
    let isRead = keys.allSatisfy { key in
        var root = try! JSONSerialization.jsonObject(with: data) as! [String: Any]
        var held = root["held"] as! [[String: Any]]
        held[0][key] = [["nonsense": ["nonsense"]]]
        root["held"] = held
        return (try? JSONDecoder().decode(New.self, from: JSONSerialization.data(withJSONObject: root))) == nil
    }
    print(isRead && names(old) == names(new) ? "safe" : "broken")
}
${calls.join('\n')}
`;
}
