import test from 'ava';
import { withNeeded } from '#src/project/runtime/parts';
import { DEFAULT_OPTIONS, runtimeText } from '#src/project/runtime/text';
import { runSwift, swiftTest } from '../helpers/swift.js';
import { adopt, block } from './support/adopt.js';
import { renamed } from './support/twins.js';

const archives = (form) => runtimeText({ ...DEFAULT_OPTIONS, form });
const withRuntime = (source, runtime = archives('primitives')) =>
  adopt(source, { others: { 'Runtime.swift': runtime } });

const archived = (name, declarations, reading, writing, header = 'required init?(coder: NSCoder)') =>
  block(
    `final class ${name}: NSObject, NSCoding`,
    declarations,
    block(header, reading),
    block('func encode(with coder: NSCoder)', writing),
  );
const writes = (...names) => names.map((name) => `coder.encode(${name}, forKey: "${name}")`);

const NOTE = archived(
  'Note_',
  [
    'let title: String',
    'var body: String?',
    'var tags: [String]',
    'var stars = 5',
    'var isPinned: Bool',
    'var width: Double',
    'var rank: Int?',
    'var draft = 1',
  ],
  [
    'guard let title = coder.decodeObject(forKey: "title") as? String else { return nil }',
    'self.title = title',
    'body = coder.decodeObject(forKey: "body") as? String',
    'tags = coder.decodeObject(forKey: "tags") as? [String] ?? ["none"]',
    'stars = coder.decodeInteger(forKey: "stars")',
    'isPinned = coder.decodeBool(forKey: "isPinned")',
    'width = coder.containsValue(forKey: "width") ? coder.decodeDouble(forKey: "width") : 1.5',
    'if coder.containsValue(forKey: "rank") { rank = coder.decodeInteger(forKey: "rank") }',
    'super.init()',
  ],
  [
    ...writes('title', 'body', 'tags', 'stars', 'isPinned', 'width'),
    'if let rank { coder.encode(rank, forKey: "rank") }',
  ],
);

const MEAL = archived(
  'Meal_',
  [
    'let title: String',
    'let stars: Int',
    'enum Keys { static let title = "title" }',
    'init(title: String, stars: Int) { self.title = title; self.stars = stars }',
  ],
  [
    'let title = coder.decodeObject(of: NSString.self, forKey: Keys.title) as String? ?? ""',
    'self.init(title: title, stars: coder.decodeInteger(forKey: "stars"))',
  ],
  ['coder.encode(title, forKey: Keys.title)', ...writes('stars')],
  'required convenience init?(coder: NSCoder)',
);

const WITH_LAST_LINE = archived(
  'Card_',
  ['let title: String?', 'let stars: Int', 'static let supportsSecureCoding = true'],
  ['title = coder.decodeObject(forKey: "title") as? String', 'stars = min(2, coder.decodeInteger(forKey: "stars"))'],
  writes('title', 'stars'),
).replace('NSCoding', 'NSSecureCoding');

const PROGRAM = String.raw`
import Foundation

// On Linux a missing object is an error. On Apple's platforms it is nil.
extension NSCoder {
    func object(forKey key: String) -> Any? { containsValue(forKey: key) ? decodeObject(forKey: key) : nil }

    func object(of type: NSString.Type, forKey key: String) -> NSString? { (object(forKey: key) as? String).map(NSString.init(string:)) }
}

func archive(_ write: (NSCoder) -> Void) -> Data {
    let archiver = NSKeyedArchiver(requiringSecureCoding: false)
    write(archiver)
    return archiver.encodedData
}

func read(_ type: any NSCoding.Type, _ data: Data) -> (any NSCoding)? {
    let unarchiver = try! NSKeyedUnarchiver(forReadingFrom: data)
    unarchiver.requiresSecureCoding = false
    return type.init(coder: unarchiver)
}

func describe(_ value: (any NSCoding)?) -> String {
    value.map { Mirror(reflecting: $0).children.map { "\($0.value)" }.joined(separator: " ") } ?? "refused"
}

let good: [String: Any] = ["title": "t", "body": "b", "tags": ["x"], "stars": 3, "isPinned": true, "width": 2.5, "rank": 4]
let objects = ["title", "body", "tags"]
let inputs = [good, [:]] + good.keys.map { key in good.filter { $0.key != key } }
    + objects.flatMap { key in [Date(), NSNull(), NSNumber(value: 5)].map { (odd: Any) in good.merging([key: odd]) { $1 } } }
let twins: [(any NSCoding.Type, any NSCoding.Type)] = [(Note_0.self, Note_1.self), (Meal_0.self, Meal_1.self), (Card_0.self, Card_1.self)]
for (old, new) in twins {
    for input in inputs {
        let data = archive { coder in
            for (key, value) in input {
                if objects.contains(key) { coder.encode(value is NSNull ? nil : value, forKey: key) }
                else if key == "isPinned" { coder.encode(true, forKey: key) }
                else if key == "width" { coder.encode(2.5, forKey: key) }
                else { coder.encode(value as! Int, forKey: key) }
            }
        }
        let values = [read(old, data), read(new, data)]
        // Each version also reads what the other writes.
        let again = values.compactMap { $0 }.flatMap { value in [old, new].map { read($0, archive(value.encode(with:))) } }
        if Set((values + again).map(describe)).count > 1 { print(old, input, (values + again).map(describe)) }
    }
}
print(describe(read(Card_1.self, archive { $0.encode(3, forKey: "stars") })))
`;

swiftTest('adopted archives are read and written as before', async (t) => {
  const sources = [NOTE, MEAL, WITH_LAST_LINE];
  const adopted = sources.map((source) => withRuntime(source));
  t.deepEqual(
    adopted.flatMap(({ left }) => left),
    [],
  );
  const types = [...sources.map((source) => renamed(source, 0)), ...adopted.map(({ text }) => renamed(text, 1))];
  const runtime = runtimeText({ ...DEFAULT_OPTIONS, parts: withNeeded(['archives']) });
  const files = {
    'Runtime.swift': runtime,
    'Types.swift': `import Foundation\n${types.join('\n').replaceAll('coder.decodeObject(', 'coder.object(')}`,
    'main.swift': PROGRAM,
  };
  t.is(await runSwift(t, files), 'nil 2\n');
});

test('a missing number stays zero, and a forgotten property forgotten', (t) => {
  const { text, notes } = withRuntime(NOTE);
  t.regex(text, /var stars = 5 \/\/! = 0\n/);
  t.deepEqual(notes, ['It does not read or write `draft`, and `ignore coding` keeps it so']);
});

const one = (declaration, reading, writing = writes('a')) => archived('S', [declaration], [reading], writing);

for (const [title, result, reason] of [
  ['no runtime', () => adopt(NOTE), /Run `flycode runtime/],
  [
    'a runtime that archives numbers as objects',
    () => withRuntime(NOTE, archives('objects')),
    /Runtime.swift writes archives in another form/,
  ],
  ['the first runtime, which has no other form', () => withRuntime(NOTE, 'enum FlycodeArchive {}'), /another form/],
  [
    'another key',
    () => withRuntime(one('let a: Int', 'a = coder.decodeInteger(forKey: "A")', ['coder.encode(a, forKey: "A")'])),
    /under its own name/,
  ],
  [
    'a number as an object',
    () => withRuntime(one('let a: Int?', 'a = coder.decodeObject(forKey: "a") as? Int')),
    /Int in another form/,
  ],
  [
    'an optional number, which is written as an object',
    () => withRuntime(one('let a: Int?', 'a = coder.decodeInteger(forKey: "a")')),
    /Int in another form/,
  ],
  [
    'a URL',
    () => withRuntime(one('let a: URL?', 'a = coder.decodeObject(forKey: "a") as? URL')),
    /URL in another form/,
  ],
]) {
  test(`left: ${title}`, (t) => {
    const { taken, left } = result();
    t.deepEqual(taken, []);
    t.regex(left.join(), reason);
  });
}

test("nothing is said of a view's initializer", (t) => {
  t.like(withRuntime('class V: UIView { required init?(coder: NSCoder) { fatalError() } }'), { taken: [], left: [] });
});

test('an object may be bridged after it is read', (t) => {
  const reading = (cast) => [
    'guard let title = coder.decodeObject(of: NSString.self, forKey: "title") else { return nil }',
    'let day = coder.decodeObject(of: NSDate.self, forKey: "day")',
    `self.title = title ${cast}`,
    'self.day = day as Date?',
  ];
  const adopted = (cast) =>
    withRuntime(archived('Card_', ['let title: String', 'let day: Date?'], reading(cast), writes('title', 'day')));
  t.like(adopted('as String'), { taken: ['Card_ NSCoding members'], notes: [] });
  t.deepEqual(adopted('as Substring').taken, []);
});
