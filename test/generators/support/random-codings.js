// Random Codable types that combine the coding directives, with their JSON worked out here, apart from the generator.
import fc from 'fast-check';

/**
 * A kind of value. `sample` and `second` are two values of it, each as Swift and as JSON. `loose` is other JSON that
 * gives the sample, and `bad` is JSON that cannot be read. A model says whether it `isObject`.
 */
const kind = (type, word, sample, second, more) => ({
  type,
  word,
  sample: { swift: sample[0], json: sample[1] },
  second: second && { swift: second[0], json: second[1] },
  loose: sample[1],
  bad: { no: [] },
  ...more,
});

const date = (seconds) => `Date(timeIntervalSince1970: ${seconds})`;
const NO_ELEMENTS = { swift: '[]', json: [] };
const NO_ENTRIES = { swift: '[:]', json: {} };
const NO_TEXT = { swift: '""', json: '' };

const INT = kind('Int', '', ['3', 3], ['-1', -1]);
const STRING = kind('String', '', ['"a"', 'a'], ['"b"', 'b'], { empty: NO_TEXT });
const LIST = kind('[Int]', '', ['[1, 2]', [1, 2]], ['[9]', [9]], { empty: NO_ELEMENTS });
const PLAIN = [INT, STRING, LIST, kind('Bool', '', ['true', true], ['false', false])];

const CONVERTED = [
  kind('Int', 'lenient', ['-12', -12], ['0', 0], { loose: '-12', bad: '1.5' }),
  kind('UInt8', 'lenient', ['255', 255], ['1', 1], { loose: '255', bad: '256' }),
  kind('Double', 'lenient', ['0.25', 0.25], ['2', 2], { loose: '2.5e-1', bad: 'inf' }),
  kind('String', 'lenient', ['"42"', '42'], ['"x"', 'x'], { loose: 42, bad: true, empty: NO_TEXT }),
  kind('Bool', 'lenient', ['false', false], ['true', true], { loose: 0, bad: 'no' }),
  kind('Date', 'date iso8601', [date(3600), '1970-01-01T01:00:00Z'], [date(0), '1970-01-01T00:00:00Z'], {
    loose: '1969-12-31T23:30:00.000-01:30',
    bad: '1970-01-01',
  }),
  kind('Date', 'date "d/M/yyyy"', [date(86400), '2/1/1970'], [date(0), '1/1/1970'], { bad: '32/1/1970' }),
  kind('Date', 'msec', [date(1.5), 1500], [date(0), 0]),
  kind('Int', 'with Hex', ['255', 'ff'], ['16', '10'], { loose: 'FF', bad: 255 }),
  kind('[String]', 'lossy', ['["a"]', ['a']], ['["z"]', ['z']], { loose: [1, 'a', null], empty: NO_ELEMENTS }),
  kind('Set<Int>', 'lossy', ['[4]', [4]], ['[5]', [5]], { loose: [4, {}, 4], empty: NO_ELEMENTS }),
  kind('[String: Int]', 'lossy', ['["k": 1]', { k: 1 }], undefined, {
    loose: { k: 1, l: 'x' },
    bad: [],
    empty: NO_ENTRIES,
  }),
  kind('[Int: Bool]', 'lossy', ['[7: true]', { 7: true }], undefined, {
    loose: { 7: true, x: true, 8: 'x' },
    bad: 1,
    empty: NO_ENTRIES,
  }),
];

/** What the models need besides themselves. */
export const HEX = `enum Hex {
    static func decode(from decoder: Decoder) throws -> Int { try Int(String(from: decoder), radix: 16) ?? 0 }
    static func encode(_ value: Int, to encoder: Encoder) throws { try String(value, radix: 16).encode(to: encoder) }
}
`;

/** Names that generated code has for things of its own. */
const AWKWARD = ['value', 'container', 'decoder', 'encoder', 'v', 'text', 'nested', 'tag', 'payload', 'formatter'];

const words = (...all) => all.filter(Boolean).join(' ');
const directive = (...parts) => (parts.some(Boolean) ? `//! ${words(...parts)}` : '');
const quoted = (paths) => `"${paths.map((path) => path.map((key) => key.replace('/', '\\/')).join('/')).join(' ?? ')}"`;

/** Generated code opens the objects on a path whether or not it writes a value there. */
function put(json, path, value) {
  const holder = path.slice(0, -1).reduce((outer, key) => (outer[key] ??= {}), json);
  if (value !== undefined) holder[path.at(-1)] = value;
  return json;
}

/** The models of one file. Each is a kind with its `lines`, and the JSON that it `writes`, `reads` and `refuses`. */
function fileOf(dice, fileIndex, count) {
  const isSnake = dice.chance(0.5);
  const cased = (key) => (isSnake ? key.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase() : key);
  const models = [];
  let serial = 0;
  const fresh = (stem) => `${stem}${(serial += 1)}`;
  const earlier = (test = () => true) => dice.pick(models.filter((each) => each.depth < 2 && test(each)));
  const depthOf = (held) => 1 + Math.max(-1, ...held.map(({ depth = -1 }) => depth));

  function anyKind() {
    const held = dice.chance(0.25) ? earlier() : undefined;
    if (!held) return dice.pick(dice.chance(0.3) ? PLAIN : CONVERTED);
    if (dice.chance(0.5)) return held;
    const { type, sample, loose, bad, depth } = held;
    return kind(`[${type}]`, 'lossy', [`[${sample.swift}]`, [sample.json]], undefined, {
      loose: [bad, loose],
      empty: NO_ELEMENTS,
      depth,
    });
  }

  /** `absent` is the value that it has without its key, if it can do without. */
  function property(name, of, { isRequired = false, isFlat = false }) {
    const isOptional = !isRequired && dice.chance(0.35);
    const omitsEmpty = !isRequired && !isOptional && of.empty && dice.chance(0.4);
    const usual = !isRequired && !omitsEmpty && dice.chance(0.5) ? of.second : undefined;
    const omitsDefault = usual && !isFlat && dice.chance(0.5);
    const absent = omitsEmpty ? of.empty : (usual ?? (isOptional ? { swift: 'nil' } : undefined));
    const tries = absent && dice.chance(0.4);
    const writesNull = isOptional && !isFlat && dice.chance(0.4);
    const isInitial = usual && dice.chance(0.5);
    const pathOf = () => dice.pick([[fresh('someKey')], [fresh('outerKey'), 'innerKey'], [fresh('with/slash')]]);
    const hasKey = !isFlat && (AWKWARD.includes(name) || dice.chance(0.4));
    const spelled = hasKey ? [pathOf(), ...(dice.chance(0.4) ? [pathOf()] : [])] : undefined;
    const omit = omitsEmpty ? 'omit empty' : omitsDefault && 'omit default';
    const parts = [
      isFlat ? 'flatten' : of.word,
      tries && 'try',
      omit,
      writesNull && 'null',
      spelled && quoted(spelled),
    ];
    const says = directive(usual && !isInitial && `= ${usual.swift}`, ...dice.shuffled(parts));
    return {
      name,
      of,
      absent,
      isFlat,
      // `try` alone reads what it can, and an untagged enum may have a case for null.
      mayReadNull: tries && !writesNull && !omit && of.depth !== undefined,
      survivesBadValue: tries || (isFlat && isOptional),
      paths: (spelled ?? [[name]]).map((path) => path.map(cased)),
      absentJSON: omit ? undefined : (absent?.json ?? (writesNull ? null : undefined)),
      line: words(
        isInitial ? 'var' : 'let',
        `${name}: ${of.type}${isOptional ? '?' : ''}`,
        isInitial && `= ${usual.swift}`,
        says,
      ),
    };
  }

  function object(name) {
    const names = dice.shuffled(AWKWARD);
    // The first is required, so that the type cannot be read from an object that lacks its keys.
    const all = [property(fresh('firstName'), anyKind(), { isRequired: true })];
    for (let left = dice.pick([1, 2, 3, 4]); left > 0; left -= 1)
      all.push(property(dice.chance(0.2) ? names.pop() : fresh('itemName'), anyKind(), {}));
    const inner = dice.chance(0.5) ? earlier(({ isObject }) => isObject) : undefined;
    if (inner) all.push(property(fresh('flat'), inner, { isFlat: true }));

    const jsonWith = (valueOf, pathAt = 0) =>
      all.reduce((json, each) => {
        const value = valueOf(each);
        return each.isFlat ? { ...json, ...value } : put(json, each.paths.at(pathAt), value);
      }, {});
    const made = (valueOf) => `${type}(${all.map((each) => `${each.name}: ${valueOf(each).swift}`).join(', ')})`;
    const head = dice.pick(['struct', 'struct', 'public struct', 'final class', 'generic']);
    const type = head === 'generic' ? `${name}<Int>` : name;
    const sample = { swift: made(({ of }) => of.sample), json: jsonWith(({ of }) => of.sample.json) };
    const sparse = made(({ of, absent }) => absent ?? of.sample);
    const without = (gap) =>
      jsonWith(({ of, absent, isFlat, mayReadNull }) =>
        absent ? (isFlat || mayReadNull ? undefined : gap) : of.sample.json,
      );
    const keyed = all.filter(({ isFlat }) => !isFlat);
    const withBad = (spoiled) => jsonWith((each) => (each === spoiled ? each.of.bad : each.of.sample.json));
    const loose = jsonWith(({ of }) => of.loose, -1);
    const opening = head === 'generic' ? `struct ${name}<Value>` : `${head} ${name}`;
    const generate = `//! generate codable${head === 'final class' ? ', init' : ''}`;
    return {
      type,
      sample,
      loose,
      bad: 'no object',
      isObject: true,
      depth: depthOf(all.map(({ of }) => of)),
      lines: [`${opening}: Codable`, generate, ...all.map(({ line }) => line)],
      writes: [
        sample,
        { swift: sparse, json: jsonWith((each) => (each.absent ? each.absentJSON : each.of.sample.json)) },
      ],
      reads: [
        { swift: sample.swift, json: loose },
        { swift: sparse, json: without(undefined) },
        { swift: sparse, json: without(null) },
        ...keyed
          .filter(({ survivesBadValue }) => survivesBadValue)
          .map((spoiled) => ({
            swift: made((each) => (each === spoiled ? each.absent : each.of.sample)),
            json: withBad(spoiled),
          })),
      ],
      refuses: [{}, ...keyed.filter(({ survivesBadValue }) => !survivesBadValue).map(withBad)],
    };
  }

  function transparent(name) {
    const of = anyKind();
    const label = dice.pick(AWKWARD);
    const sample = { swift: `${name}(${label}: ${of.sample.swift})`, json: of.sample.json };
    return {
      type: name,
      sample,
      loose: of.loose,
      bad: of.bad,
      depth: depthOf([of]),
      lines: [`struct ${name}: Codable`, '//! transparent', words(`let ${label}: ${of.type}`, directive(of.word))],
      writes: [sample],
      reads: [{ swift: sample.swift, json: of.loose }],
      refuses: [of.bad],
    };
  }

  /** Each of `cases` has its `line`, and a value as `swift` and `json`. */
  const enumeration = (name, heading, cases, more) => ({
    type: name,
    sample: cases[0],
    loose: cases[0].json,
    depth: depthOf(cases.flatMap(({ held = [] }) => held)),
    lines: [...heading, ...cases.map(({ line }) => line)],
    writes: cases,
    reads: [],
    refuses: [more.bad],
    ...more,
  });

  function tagged(name) {
    const tag = fresh('kindKey');
    const content = dice.chance(0.5) ? fresh('dataKey') : undefined;
    const cases = Array.from({ length: dice.pick([1, 2, 3, 4]) }, () => {
      const caseName = fresh('caseName');
      const own = dice.pick(['', '', `"${caseName}Tag"`, `v"${caseName}Tag"`]);
      const text = own.startsWith('v') ? `${caseName}Tag` : cased(own ? `${caseName}Tag` : caseName);
      const inner = dice.chance(0.4) ? earlier(({ isObject }) => isObject || content) : undefined;
      const labelled = Array.from({ length: dice.pick([0, 1, 2]) }, () => [fresh('labelName'), dice.pick(PLAIN)]);
      const values = inner ? [['', inner]] : labelled;
      const listed = (part) =>
        values.length > 0 ? `(${values.map(([label, of]) => words(label && `${label}:`, part(of))).join(', ')})` : '';
      const beside =
        inner?.sample.json ?? Object.fromEntries(values.map(([label, of]) => [cased(label), of.sample.json]));
      const under = values.length === 0 ? {} : { [content]: values.length === 1 ? values[0][1].sample.json : beside };
      return {
        line: words(`case ${caseName}${listed((of) => of.type)}`, directive(own)),
        swift: `${name}.${caseName}${listed((of) => of.sample.swift)}`,
        json: { [tag]: text, ...(content ? under : beside) },
        held: values.map(([, of]) => of),
      };
    });
    const unknown = { [tag]: 'Unheard' };
    const other = dice.pick([
      undefined,
      { line: 'case rest //! other', swift: `${name}.rest`, json: { [tag]: 'rest' } },
      { line: 'case rest(String) //! other', swift: `${name}.rest("Unheard")`, json: unknown },
    ]);
    const withoutValues = cases.filter(({ held }) => held.length > 0).map(({ json }) => ({ [tag]: json[tag] }));
    const heading = [`enum ${name}: Codable`, directive(`tag "${tag}"`, content && `content "${content}"`)];
    return enumeration(name, heading, [...cases, ...(other ? [other] : [])], {
      bad: 'no object',
      isObject: true,
      reads: other ? [{ swift: other.swift, json: { ...unknown, more: 1 } }] : [],
      refuses: [{}, { [tag]: 1 }, ...withoutValues, ...(other ? [] : [unknown])],
    });
  }

  function untagged(name) {
    const held = dice.shuffled([INT, STRING, LIST, earlier(({ isObject }) => isObject)]).filter(Boolean);
    const cases = held.slice(0, dice.pick([1, 2, 4])).map((of, index) => ({
      line: `case value${index}(${of.type})`,
      swift: `${name}.value${index}(${of.sample.swift})`,
      json: of.sample.json,
      held: [of],
    }));
    const blank = dice.chance(0.5) ? [{ line: 'case blank', swift: `${name}.blank`, json: null }] : [];
    return enumeration(name, [`enum ${name}: Codable`, '//! untagged'], [...cases, ...blank], { bad: true });
  }

  function withRawValues(name) {
    const [type, known, own, unknown] = dice.pick([
      ['Int', 1, 0, 9],
      ['String', 'aB', 'own', 'a_b'],
    ]);
    const cases = [
      { line: `case knownCase = ${JSON.stringify(known)}`, swift: `${name}.knownCase`, json: known },
      { line: `case rest = ${JSON.stringify(own)} //! other`, swift: `${name}.rest`, json: own },
    ];
    const reads = [{ swift: `${name}.rest`, json: unknown }];
    return enumeration(name, [`enum ${name}: ${type}, Codable`], cases, { bad: [], reads });
  }

  while (models.length < count) {
    const make = dice.pick([
      object,
      object,
      object,
      object,
      object,
      tagged,
      tagged,
      untagged,
      transparent,
      withRawValues,
    ]);
    models.push(make(`Model${fileIndex}x${models.length}`));
  }
  const declarations = models.map(
    ({ lines: [opening, ...body] }) => `${opening} {\n${body.map((line) => `    ${line}\n`).join('')}}\n`,
  );
  const source = `${isSnake ? '//! flycode: case snake_case\n' : ''}import Foundation\n\n${declarations.join('\n')}`;
  return { name: `File${fileIndex}`, source, models };
}

export function randomCodings(seed, files, modelsInEach) {
  const rolls = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: files * modelsInEach * 200 });
  const roll = () => rolls.pop() / 10000;
  const dice = {
    chance: (odds) => roll() < odds,
    pick: (choices) => choices[Math.floor(roll() * choices.length)],
    shuffled: (all) =>
      all
        .map((each) => [roll(), each])
        .sort(([a], [b]) => a - b)
        .map(([, each]) => each),
  };
  return Array.from({ length: files }, (_, index) => fileOf(dice, index, modelsInEach));
}
