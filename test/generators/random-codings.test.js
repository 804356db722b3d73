// MODEL_SEED=n tries other models.
import test from 'ava';
import fc from 'fast-check';
import { check, regenerate } from '#src/library';
import { TYPE_WORDS, VALUE_WORDS } from '#src/model/coding-directive';
import { inCase } from '#src/model/options';
import { diagnose, swiftTest } from '../helpers/swift.js';
import { programOf, runChecks } from './support/program.js';
import { HEX, randomCodings } from './support/random-codings.js';

const seed = Number(process.env.MODEL_SEED ?? 1);
const files = randomCodings(seed, 8, 15).map((file) => ({ ...file, ...regenerate(file.source) }));

const text = (json) => `#"${JSON.stringify(json)}"#`;

const HELPERS = `import Foundation

${HEX}
func dumped(_ value: Any?) -> String {
    var text = ""
    dump(value, to: &text)
    return text
}

func expectReads<T: Codable>(_ value: T, _ text: String, file: String = #fileID, line: Int = #line) {
    expect(dumped(decode(T.self, text)), dumped(value), file: file, line: line)
}

func expectWrites<T: Codable>(_ value: T, _ text: String, file: String = #fileID, line: Int = #line) {
    expect(json(object(encode(["": value]))), json(object(#"{"":\\#(text)}"#)), file: file, line: line)
    expectReads(value, encode(value), file: file, line: line)
}

struct AnyKey: CodingKey {
    let stringValue: String
    var intValue: Int? { nil }
    init(stringValue: String) { self.stringValue = stringValue }
    init?(intValue: Int) { nil }
}

struct OneKey: Encodable {
    let key: String

    func encode(to encoder: Encoder) throws {
        var container = encoder.container(keyedBy: AnyKey.self)
        try container.encode(0, forKey: AnyKey(stringValue: key))
    }
}

func foundationsSnakeCase(_ key: String) throws -> String {
    let encoder = JSONEncoder()
    encoder.keyEncodingStrategy = .convertToSnakeCase
    return try JSONDecoder().decode([String: Int].self, from: encoder.encode(OneKey(key: key))).keys.joined()
}
`;

const checksOf = ({ type, writes, reads, refuses }) => [
  ...writes.map(({ swift, json }) => `expectWrites(${swift}, ${text(json)})\n`),
  ...reads.map(({ swift, json }) => `expectReads(${swift}, ${text(json)})\n`),
  ...refuses.map((json) => `expect(recode(${type}.self, ${text(json)}), "throws")\n`),
];

const letters = fc.string({ unit: fc.constantFrom(...'abcABC_1éÉ'), minLength: 1, maxLength: 9 });
const keys = ['avatarURLString', 'imageURLs', ...fc.sample(letters, { seed, numRuns: 500 })];
const snakeCases = `for pair in "${keys.map((key) => `${key}=${inCase(key, 'snake_case')}`).join(' ')}".split(separator: " ") {
    let key = String(pair.prefix { $0 != "=" })
    try expect(String(pair), key + "=" + foundationsSnakeCase(key))
}
`;

test('random models that combine the coding directives are generated, and are then fresh', (t) => {
  for (const { text: generated, findings, models } of files) {
    t.deepEqual(findings, []);
    t.is(generated.match(/flycode fingerprint/g).length, models.length);
    t.deepEqual(check(generated), []);
    t.is(regenerate(generated, { refresh: true }).text, generated);
  }
  const directives = files.flatMap(({ source }) => source.match(/\/\/!.*/g)).join('\n');
  for (const word of [...VALUE_WORDS, ...TYPE_WORDS.filter((each) => each !== 'strict'), 'other'])
    t.regex(directives, new RegExp(` ${word}\\b`));
});

swiftTest("they compile in Swift 5 and 6 modes and round-trip, and snake_case is Foundation's", async (t) => {
  const parts = files.map(({ name, text: source, models }) => ({
    name,
    source,
    check: models.flatMap(checksOf).join(''),
  }));
  const program = programOf([{ name: 'Helpers', source: HELPERS, check: snakeCases }, ...parts], {
    usesRuntime: false,
  });
  const [count] = await Promise.all([runChecks(t, program, []), diagnose(t, program, '-swift-version', '5')]);
  const models = files.flatMap((file) => file.models);
  t.log(`${count} checks of ${models.length} models`);
  t.is(count, keys.length + models.flatMap((model) => [...checksOf(model), ...model.writes]).length);
});
