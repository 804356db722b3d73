// Random Swift models as plain records. The same seed always gives the same ones.

const date = (seconds) => ({
  swift: `Date(timeIntervalSince1970: ${seconds})`,
  cast: new Date(seconds * 1000).toISOString(),
  codable: seconds - Date.UTC(2001, 0) / 1000,
  msec: seconds * 1000,
  sec: seconds,
});
const value = (swift, json) => ({ swift, cast: json, codable: json });
const literal = (json) => value(JSON.stringify(json), json);
const point = (x) => value(`Point(x: ${x})`, { x });

/** Values of each type: as Swift, and as the JSON that cast and codable should write. */
const VALUES = {
  Int: [0, 1, -7, 2 ** 40].map(literal),
  UInt8: [0, 255].map(literal),
  Int64: [1, -(2 ** 50)].map(literal),
  Double: [0, 1, -2.5].map(literal),
  Float: [1, 0.25].map(literal),
  Bool: [true, false].map(literal),
  String: ['a b', 'true', '"quoted" \\ é🙂', '$null'].map(literal),
  Date: [0, 1_700_000_001].map(date),
  URL: [value('URL(string: "https://example.com/a")!', 'https://example.com/a')],
  Data: [value('Data([1, 2])', 'AQI=')],
  Level: [value('.low', 'low'), value('Level.high', 'high')],
  Point: [point(1), point(2)],
  '[Int]': [[], [1, 0]].map(literal),
  'Array<String>': [[], ['', 'b']].map(literal),
  '[Bool?]': [value('[true, nil]', [true, null])],
  '[[Level]]': [value('[[.low], []]', [['low'], []])],
  '[String: Double]': [value('[:]', {}), value('["k": 1.5]', { k: 1.5 })],
  '[String: Point]': [value('["p": Point(x: 3)]', { p: { x: 3 } })],
};

export const NIL = value('nil', undefined);

export const KEYWORDS = 'default class in repeat operator is as true nil super func var let try case inout'.split(' ');
const NAMES = [
  ...KEYWORDS,
  ...'get set open any some each async lazy final optional package none type discard consume'.split(' '),
  ...'dict dict1 dict2 v container decoder encoder aCoder aDecoder nested nonEmpty superDict metaContainer'.split(' '),
  ...'id title userID htmlBody line2 rawValue stringValue _hidden größe 名前 Data URL Point'.split(' '),
];
const PARENTS = [[], ['meta'], ['meta', 'deepInfo'], ['other'], ['meta', 'deepInfo', 'meta']];
const ACCESS = ['private', 'fileprivate', '', '', 'public', 'open'];
const CASES = [undefined, undefined, 'CamelCase', 'camelCase', 'snake', 'screamingSnake', 'none'];

export function dice(seed) {
  let state = seed;
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = (items) => items[Math.floor(next() * items.length)];
  return { pick, chance: (odds) => next() < odds, some: (counts, make) => Array.from({ length: pick(counts) }, make) };
}

function randomProperty({ pick, chance, some }, name, isPlain) {
  const type = chance(0.15) ? 'Date' : pick(Object.keys(VALUES));
  const keyword = pick(['let', 'var']);
  const mark = pick(['', '', '?', keyword === 'var' ? '!' : '?']);
  const canBeInitial = !/^(?:Data|URL|Point)\(|Point\(/.test(VALUES[type].at(-1).swift);
  const initial = canBeInitial && chance(0.25) && (keyword === 'var' || !isPlain) ? pick(VALUES[type]) : undefined;
  const property = { name, type, keyword, mark, initial, access: pick(['', '', '', 'private', 'public']) };
  if (!isPlain) {
    const keys = some([0, 0, 1, 1, 2, 3, 5], (_, index) => [...pick(PARENTS), `${name}Key${index}`]);
    property.keys = keys.length > 0 ? keys : undefined;
    property.verbatim = keys.length > 0 && chance(0.2);
    property.fallback = canBeInitial && chance(0.3) ? pick(VALUES[type]) : undefined;
    property.unit = type === 'Date' ? pick([undefined, 'msec', 'sec']) : undefined;
    property.ignored = initial !== undefined && chance(0.2);
  }
  // A nil is not written, so it would be read back as the default.
  const canBeNil = mark !== '' && !initial && !property.fallback;
  const isFixed = property.ignored || (keyword === 'let' && initial);
  const given = isFixed ? initial : canBeNil && chance(0.4) ? NIL : pick(VALUES[type]);
  // A generated initializer takes no private property that starts with a value, unless it has a default.
  const startsWithValue = initial !== undefined || (keyword === 'var' && mark !== '');
  const isPrivateState = property.access === 'private' && startsWithValue && !property.fallback;
  return { ...property, isFixed: isFixed || isPrivateState, value: isPrivateState ? (initial ?? NIL) : given };
}

export const lineOf = (model) => (model ? [...lineOf(model.parent), model] : []);

function randomModel(random, name, earlier, isPlain) {
  const { pick, chance, some } = random;
  const bases = earlier.filter(({ kind }) => kind === 'class');
  const parent = !isPlain && bases.length > 0 && chance(0.3) ? pick(bases) : undefined;
  const kind = pick(parent ? ['class', 'final class'] : ['struct', 'struct', 'class', 'final class']);
  const choices = [
    ['cast'],
    ['codable'],
    ['cast', 'codable'],
    ...(kind === 'struct' ? [] : [['nscoding'], ['cast', 'nscoding', 'codable']]),
  ];
  const generators = parent?.generators ?? (isPlain ? ['codable'] : pick(choices));
  // An archive cannot name a private class.
  const levels = ACCESS.slice(
    generators.includes('nscoding') ? 2 : 0,
    parent ? ACCESS.lastIndexOf(parent.access) + 1 : undefined,
  );
  const access = pick(levels).replace('open', kind === 'class' ? 'open' : 'public');
  const taken = new Set(lineOf(parent).flatMap(({ properties }) => properties.map((each) => each.name)));
  const names = new Set(some([0, 1, 2, 3, 3, 4, 6], () => pick(NAMES)).filter((each) => !taken.has(each)));
  return {
    name,
    kind,
    access,
    parent,
    generators,
    isPlain,
    isSecure: parent?.isSecure ?? chance(0.5),
    superKey: parent && chance(0.3) ? `From${parent.name}` : undefined,
    properties: [...names].map((each) => randomProperty(random, each, isPlain)),
  };
}

/** Files of models. Every fourth has no directives but `generate`, and can be compared with the compiler's own coding. */
export function randomFiles(seed, fileCount, typesInFile) {
  const random = dice(seed);
  return Array.from({ length: fileCount }, (_, number) => {
    const isPlain = number % 4 === 0;
    const models = [];
    for (let index = 0; index < typesInFile; index += 1) {
      models.push(randomModel(random, `Model${number}x${index}`, models, isPlain));
    }
    const style = !isPlain && random.chance(0.25) ? 'zcode' : 'swift';
    return { name: `Models${number}`, models, style, keyCase: isPlain ? undefined : random.pick(CASES) };
  });
}
