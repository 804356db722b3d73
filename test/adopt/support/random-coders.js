// Hand-written Codable types in many styles, of which some have no equal among the directives.
import fc from 'fast-check';
import { block } from './adopt.js';
import { inputsFor } from './twins.js';

/** `values` are JSON; the first is the usual one. */
const TYPES = [
  { type: 'Int', fallback: '7', values: ['3', '7', '0'] },
  { type: 'String', fallback: '"none"', empty: '""', values: ['"text"', '""', '"none"'] },
  { type: 'Bool', fallback: 'false', values: ['true', 'false'] },
  { type: 'Double', fallback: '-1.5', values: ['2.25', '-1.5'] },
  { type: '[Int]', fallback: '[]', empty: '[]', values: ['[1,2]', '[]'] },
  { type: 'Inner', fallback: 'Inner(n: 9)', values: ['{"n":1}', '{"n":9}'] },
  { type: 'Nullable', fallback: 'Nullable(n: 9)', values: ['4', '9'] },
];

export const HELD_TYPES = `
struct Inner: Codable, Equatable { var n: Int }
struct Nullable: Codable, Equatable {
    //! generate none
    var n: Int
    init(n: Int) { self.n = n }
    init(from decoder: Decoder) throws { n = try decoder.singleValueContainer().decode(Int?.self) ?? -1 }
}
`;

/** Each gets the target, the two calls that read the key, and what stands for a missing value. */
const READINGS = [
  ({ to, decode }) => `${to} = try ${decode}`,
  ({ to, decode, name }) => `let ${name}Value = try ${decode}\n${to} = ${name}Value`,
  ({ to, ifPresent, orElse }) => `${to} = try ${ifPresent}${orElse}`,
  ({ to, ifPresent, orElse }) => `${to} = (try ${ifPresent})${orElse}`,
  ({ to, decode, orElse }) => `${to} = (try? ${decode})${orElse}`,
  ({ to, ifPresent, orElse }) => `${to} = (try? ${ifPresent})${orElse}`,
  ({ to, decode, otherwise }) => `do {\n    ${to} = try ${decode}\n} catch {\n    ${to} = ${otherwise}\n}`,
  ({ to, ifPresent, otherwise }) =>
    `if let found = try ${ifPresent} {\n    ${to} = found\n} else {\n    ${to} = ${otherwise}\n}`,
  ({ to, decode, has, otherwise }) => `${to} = try ${has} ? ${decode} : ${otherwise}`,
  ({ to, decode, has, isNull, otherwise }) =>
    `if ${has}, try !${isNull} { ${to} = try ${decode} } else { ${to} = ${otherwise} }`,
  ({ to, ifPresent, older, orElse }) => `${to} = try ${ifPresent} ?? ${older}${orElse}`,
  ({ to, ifPresent, hasValue, decode }) =>
    hasValue ? `if let found = try ${ifPresent} { ${to} = found }` : `${to} = try ${decode}`,
  ({ to, decode, hasValue }) =>
    hasValue ? `if let found = try? ${decode} { ${to} = found }` : `${to} = try ${decode}`,
];

const WRITINGS = [
  ({ write, name }) => write('encode', name),
  ({ write, name, isOptional }) => write(isOptional ? 'encodeIfPresent' : 'encode', `self.${name}`),
  ({ write, name, isOptional }) =>
    isOptional ? `if let value = ${name} { ${write('encode', 'value')} }` : write('encode', name),
  ({ write, name, isOptional, empty }) =>
    empty && !isOptional ? `if !${name}.isEmpty { ${write('encode', name)} }` : write('encodeIfPresent', name),
  ({ write, name, fallback }) => `if ${name} != ${fallback} { ${write('encode', name)} }`,
  () => '// Not written.',
];

export const often = (value, ...others) =>
  fc.oneof({ arbitrary: fc.constant(value), weight: 3 }, fc.constantFrom(...others));

const property = fc.record({
  held: fc.constantFrom(...TYPES),
  isOptional: fc.boolean(),
  storage: fc.constantFrom('let', 'var', 'initial'),
  place: often('own', 'renamed', 'nested', 'slash'),
  reading: fc.constantFrom(...READINGS),
  writing: often(WRITINGS[1], ...WRITINGS),
  usesSelf: fc.boolean(),
});

const model = fc.record({
  properties: fc.array(property, { minLength: 1, maxLength: 3 }),
  container: fc.constantFrom('container', 'values', 'c'),
  shape: fc.constantFrom('struct', 'extension', 'class'),
  writesByHand: fc.boolean(),
});

function describe({ held, isOptional, storage, place, reading, writing, usesSelf }, index, container) {
  const name = 'abd'[index];
  const { type, fallback } = held;
  const key = { renamed: `${name}_key`, slash: `${name}/x` }[place] ?? name;
  const from = place === 'nested' ? 'inner' : container;
  const call = (method, at = name, on = from) => `${on}.${method}(${type}.self, forKey: .${at})`;
  const parts = {
    ...held,
    name,
    isOptional,
    to: usesSelf ? `self.${name}` : name,
    hasValue: storage === 'initial' || (storage === 'var' && isOptional),
    decode: call('decode'),
    ifPresent: call('decodeIfPresent'),
    older: call('decodeIfPresent', 'old', container),
    has: `${from}.contains(.${name})`,
    isNull: `${from}.decodeNil(forKey: .${name})`,
    orElse: isOptional && usesSelf ? '' : ` ?? ${fallback}`,
    otherwise: isOptional && usesSelf ? 'nil' : fallback,
    write: (method, value) => `try ${from}.${method}(${value}, forKey: .${name})`,
  };
  const read = reading(parts);
  // A `let` cannot be assigned in both a `do` and its `catch`.
  const keyword = storage === 'let' && !read.startsWith('do') ? 'let' : 'var';
  return {
    declaration: `${keyword} ${name}: ${type}${isOptional ? '?' : ''}${storage === 'initial' ? ` = ${fallback}` : ''}`,
    keyCase: key === name ? `case ${name}` : `case ${name} = "${key}"`,
    read,
    write: writing(parts),
    fields: [
      { path: place === 'nested' ? ['group', key] : [key], values: held.values },
      ...(read.includes('.old') ? [{ path: ['old'], values: held.values.toReversed() }] : []),
    ],
  };
}

function render({ properties, container, shape, writesByHand }, number) {
  const name = `Random${number}_`;
  const all = properties.map((each, index) => describe(each, index, container));
  const fields = all.flatMap((each) => each.fields);
  const extraKeys = ['group', 'old'].filter((key) => fields.some(({ path }) => path[0] === key));
  const nested = (opening, lines) =>
    lines.some((line) => line.includes('inner.'))
      ? [`${opening} ${container}.nestedContainer(keyedBy: CodingKeys.self, forKey: .group)`]
      : [];
  const [reads, writes] = [all.map(({ read }) => read), all.map(({ write }) => write)];
  // The compiler writes an encoder only where every key is a property's.
  const hasEncoder = (writesByHand || extraKeys.length > 0) && writes.some((line) => line.includes('try'));
  const protocol = hasEncoder || extraKeys.length === 0 ? 'Codable' : 'Decodable';
  const members = [
    block(
      'enum CodingKeys: String, CodingKey',
      all.map(({ keyCase }) => keyCase),
      extraKeys.map((key) => `case ${key}`),
    ),
    block(
      'init(from decoder: Decoder) throws',
      `let ${container} = try decoder.container(keyedBy: CodingKeys.self)`,
      nested('let inner = try', reads),
      reads,
    ),
    hasEncoder &&
      block(
        'func encode(to encoder: Encoder) throws',
        `var ${container} = encoder.container(keyedBy: CodingKeys.self)`,
        nested('var inner =', writes),
        writes,
      ),
  ];
  const declarations = all.map(({ declaration }) => declaration);
  const source =
    shape === 'extension'
      ? `${block(`struct ${name}`, declarations)}\n${block(`extension ${name}: ${protocol}`, members)}`
      : block(`${shape === 'class' ? 'final class' : 'struct'} ${name}: ${protocol}`, declarations, members);
  return { name, source, inputs: inputsFor(fields) };
}

export const randomCoders = (count, seed) => fc.sample(model, { numRuns: count, seed, unbiased: true }).map(render);
