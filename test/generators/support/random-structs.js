// Random structs for which the compiler supplies a memberwise initializer. The same seed always gives the same ones.
import { dice } from './random-models.js';

/** Two values of each type: one to declare, and another to pass. */
const VALUES = {
  Int: ['1', '42'],
  String: ['"a"', '"b"'],
  Tone: ['.low', '.high'],
  '[Double]': ['[]', '[0.5]'],
  '[String: Int]': ['[:]', '["k": 2]'],
};
const NAMES = 'id title `default` `in` `repeat` value get some `is` count `init` wrappedValue größe self2'.split(' ');
export const ISOLATIONS = ['', '', '', '@MainActor', '@Storage', 'Screen'];

const words = (...all) => all.filter(Boolean).join(' ');

/** Each gives a declaration, with `§` for the name, and the argument to pass for it. */
const PROPERTIES = {
  plain({ pick, chance }, type, [declared, passed]) {
    const keyword = pick(['let', 'var', 'var']);
    const mark = pick(['', '', '?', '!']);
    return [words(keyword, `§: ${type}${mark}`, chance(0.4) && `= ${declared}`), passed];
  },
  inferred: ({ chance }) => (chance(0.5) ? ['var § = 1', '2'] : ['var § = "a"', '"b"']),
  observed: (_, type, [declared, passed]) => [`var §: ${type} = ${declared} { didSet { print("set") } }`, passed],
  tuple: ({ pick }) => [`var §: ${pick(['(Int, b: Int)', '(Int?, Int?)'])}`, '(1, 2)'],
  closure: ({ pick }) => [`${pick(['let', 'var'])} §: ${pick(['() -> [Int]', '(() -> [Int])?'])}`, '{ [3] }'],
  builder: ({ pick }) => [`@Listed ${pick(['let', 'var'])} §: ${pick(['[Int]', '() -> [Int]'])}`, '{ 4; 5 }'],
  wrapper({ pick, chance }, type, [declared, passed]) {
    const wrappers = pick(['@Boxed', '@Frozen', '@Deferred', '@Boxed @Frozen', `@Boxed<${type}>`]);
    const mark = wrappers === '@Boxed' || wrappers === '@Frozen' ? pick(['', '?']) : '';
    return [words(wrappers, `var §: ${type}${mark}`, chance(0.4) && `= ${declared}`), passed];
  },
  wrapperWithArguments: ({ pick }) => [
    `${pick(['', '@Frozen '])}@Limits.Capped(at: 5) var §${pick([': Int = 2', ' = 8'])}`,
    '7',
  ],
  wholeWrapper: (_, type, [, passed]) => [`@Linked var §: ${type}`, `Linked(source: ${passed})`],
  selfSupplied: ({ pick }) => [`@Limits.Numbered${pick(['', '(number: 3)'])} var §: Int`, '.init(number: 6)'],
};

export const PROPERTY_KINDS = Object.keys(PROPERTIES);

function randomProperty(random, name, kinds) {
  const kind = random.pick(kinds);
  const type = random.pick(Object.keys(VALUES));
  const [declaration, argument] = PROPERTIES[kind](random, type, VALUES[type]);
  return { kind, label: name.replaceAll('`', ''), declaration: declaration.replace('§', name), argument };
}

export function randomStructs(seed, count) {
  const random = dice(seed);
  const { pick, chance, some } = random;
  return Array.from({ length: count }, (_, index) => {
    const kinds = chance(0.3) ? ['plain', 'inferred', 'observed'] : ['plain', ...PROPERTY_KINDS, 'wrapper'];
    const names = new Set(some([1, 2, 3, 4, 6], () => pick(NAMES)));
    const properties = [...names].map((name) => randomProperty(random, name, kinds));
    const isGeneric = chance(0.2);
    if (isGeneric) properties.push({ kind: 'plain', label: 'item', declaration: 'let item: Item', argument: '"item"' });
    return {
      name: `Struct${index}`,
      access: pick(['', '', 'public']),
      isolation: pick(ISOLATIONS),
      isGeneric,
      properties,
    };
  });
}

export function structSource({ name, access, isolation, isGeneric, properties }, prefix = '', notes = []) {
  const attribute = isolation.startsWith('@') && isolation;
  const header = `${prefix}${name}${isGeneric ? '<Item>' : ''}${isolation === 'Screen' ? ': Screen' : ''}`;
  const body = [...notes, ...properties.map(({ declaration }) => declaration)].map((line) => `    ${line}\n`);
  return `${words(attribute, access, 'struct', header)} {\n${body.join('')}}\n`;
}
