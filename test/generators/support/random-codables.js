// Random types whose coding the compiler or the standard library supplies. The same seed always gives the same ones.
import { dice } from './random-models.js';
import { ISOLATIONS } from './random-structs.js';

/** Of each type, a value to declare and the JSON of another. */
const VALUES = {
  Int: ['1', 42],
  String: ['"a"', 'b'],
  Tone: ['.low', 'HIGH'],
  '[Double]': ['[]', [0.5]],
  '[String: Int]': ['[:]', { k: 2 }],
};
const NAMES = 'id title `default` `in` container decoder encoder v value rawValue userID größe'.split(' ');

const words = (...all) => all.filter(Boolean).join(' ');
const bare = (name) => name.replaceAll('`', '');
const block = (header, lines) => `${header} {\n${lines.map((line) => `    ${line}\n`).join('')}}\n`;

function randomProperty({ pick, chance }, name, canWrap, keywords) {
  const type = pick(Object.keys(VALUES));
  const [declared, json] = VALUES[type];
  const wrapper = canWrap && chance(0.3) && (type === 'String' ? '@Limits.Shouted' : '@Boxed');
  const mark = wrapper === '@Limits.Shouted' ? '' : pick(['', '', '?', wrapper ? '?' : '!']);
  const keyword = wrapper ? 'var' : pick(keywords);
  const hasValue = keyword === 'var' && chance(0.4);
  return {
    name,
    declaration: words(wrapper, keyword, `${name}: ${type}${mark}`, hasValue && `= ${declared}`),
    json: wrapper === '@Boxed' ? { wrappedValue: json } : json,
    canBeLeftOut: hasValue || (keyword === 'var' && mark !== ''),
  };
}

/** The members of a type that is coded as an object, perhaps with keys of its own, and JSON that it reads. */
function randomObject(random, { canWrap = true, keywords = ['let', 'var'], others = [] } = {}) {
  const { pick, chance, some } = random;
  const names = new Set(some([1, 2, 3, 5], () => pick(NAMES)));
  const properties = [...others, ...[...names].map((name) => randomProperty(random, name, canWrap, keywords))];
  const members = properties.map(({ declaration }) => declaration);
  const keys = pick([undefined, undefined, undefined, 'CodingKeys', 'Wire']);
  const coded = properties
    .filter(({ canBeLeftOut, name }, index) => !keys || index === 0 || !canBeLeftOut || name === 'id')
    .map((each) => ({ ...each, key: keys && chance(0.5) ? `${bare(each.name)}-key` : bare(each.name) }));
  const cases = coded.map(({ name, key }) => `case ${name} = "${key}"`);
  if (keys) members.push(`enum ${keys}: String, CodingKey { ${cases.join('; ')} }`);
  if (keys === 'Wire') members.push('typealias CodingKeys = Wire');
  return { members, json: Object.fromEntries(coded.map(({ key, json }) => [key, json])) };
}

/** Each gives a declaration, with `§` for the name, and JSON that the type reads. `isTaken` where it is to be managed. */
const SHAPES = {
  object(random) {
    const { members, json } = randomObject(random);
    const header = `${random.pick(['', 'public '])}${random.pick(['struct', 'struct', 'final class', 'class'])} §`;
    const isInExtension = !header.includes('class') && random.chance(0.3);
    const text = isInExtension
      ? `${block(header, members)}\nextension §: Codable {}\n`
      : block(`${header}: Codable`, members);
    return { text, json, isTaken: true };
  },
  isolated(random) {
    const isolation = random.pick(ISOLATIONS.filter(Boolean));
    const kind = random.pick(['struct', 'struct', 'final class']);
    const { members, json } = randomObject(random, { canWrap: false, keywords: ['let'] });
    const header = isolation === 'Screen' ? `${kind} §: Screen, Codable` : `${isolation} ${kind} §: Codable`;
    return { text: block(header, members), json, isTaken: true };
  },
  conditional(random) {
    const item = { name: 'item', declaration: 'let item: Item', json: 3 };
    const { members, json } = randomObject(random, { others: [item] });
    const protocols = random.pick([['Codable'], ['Decodable', 'Encodable'], ['Encodable', 'Decodable']]);
    const extensions = protocols.map((each) => `\nextension §: ${each} where Item: ${each} {}\n`);
    return { text: block('struct §<Item>', members) + extensions.join(''), json, generics: '<Int>', isTaken: true };
  },
  rawEnum({ pick }) {
    const [type, cases, json] = pick([
      ['String', 'case low, high = "HIGH"', 'HIGH'],
      ['Int', 'case one = 1, seven = 7', 7],
      ['Double', 'case half = 0.5', 0.5],
    ]);
    return { text: block(`enum §: ${type}, Codable`, [cases]), json, isTaken: true };
  },
  rawStruct({ pick }) {
    const [protocol, type, json] = pick([
      ['RawRepresentable', 'String', 'mint'],
      ['OptionSet', 'Int', 5],
    ]);
    return { text: block(`struct §: ${protocol}, Codable`, [`let rawValue: ${type}`]), json, isTaken: false };
  },
  payloadEnum: () => ({
    text: block('enum §: Codable', ['case point, circle(radius: Int)']),
    json: { circle: { radius: 2 } },
    isTaken: false,
  }),
};

export const SHAPE_NAMES = Object.keys(SHAPES);

export function randomCodables(seed, count) {
  const random = dice(seed);
  return Array.from({ length: count }, (_, index) => {
    const shape = random.pick([...SHAPE_NAMES, 'object', 'object', 'conditional', 'isolated']);
    return { name: `Coded${index}`, shape, generics: '', ...SHAPES[shape](random) };
  });
}
