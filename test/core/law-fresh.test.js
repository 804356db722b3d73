// Law 4: whatever `check` calls fresh is what `regen --refresh` would write.
import test from 'ava';
import fc from 'fast-check';
import { check, COMMENT, holds, MODELS, regen, replacing } from '../helpers/laws.js';

const PROPERTY = /^ {4}(?:let|var) (?:id|title|level|mode)\b.*/gm;
const before = (...words) => words.map((word) => [PROPERTY, (line) => line.replace(/\w/, `${word} $&`)]);
const after = (...words) => words.map((word) => [PROPERTY, (line) => `${line} ${word}`]);
const swapping = (from, ...others) => others.map((to) => [new RegExp(from, 'gm'), () => to]);
const inCustomCode = (...lines) => lines.map((line) => [new RegExp(COMMENT, 'g'), () => `${COMMENT}\n        ${line}`]);
const inType = (...lines) => lines.map((line) => [/ Model\b.*\{$/gm, (header) => `${header}\n    ${line}`]);

/** Edits to the type, its supertypes and its custom code. */
const CHANGES = [
  ...before(
    'private',
    'fileprivate',
    'public',
    'weak',
    'lazy',
    'static',
    '@Published',
    '@Wrapped',
    '@Other',
    '@IBOutlet',
  ),
  ...after(
    '//! "k"',
    '//! v"K/l ?? m"',
    '//! = 1',
    '//! = 2',
    '//! = nil',
    '//! ignore',
    '//! ignore json',
    '//! ignore coding',
  ),
  ...after('//! ignore equality', '//! custom', '//! "text"', '//! = limit', '//! tags a', '//! tags a, b'),
  ...after(
    '//! try',
    '//! lenient',
    '//! null',
    '//! omit default',
    '//! = 3 omit default',
    '//! with Hex',
    '// ! with Oct',
  ),
  [PROPERTY, () => ''],
  [PROPERTY, (line) => `#if A\n${line}\n#endif`],
  [PROPERTY, (line) => line.replace(/let|var/, (word) => (word === 'let' ? 'var' : 'let'))],
  ...swapping('#if A', '#if B'),
  ...swapping('private(?= var)', 'fileprivate'),
  ...swapping('@Wrapped', '@Other'),
  ...swapping(
    '(?<=^ {4}let id: ).*',
    'Identifier',
    'Int?',
    'Int!',
    'URL',
    'Any',
    'Plain',
    'Date //! sec',
    'Date //! msec',
    'Int = 1',
  ),
  ...swapping('(?<=Identifier = ).*', 'String', 'Int?', 'URL', 'Any', 'Marker'),
  ...swapping('(?<=var mode: Mode\\? = ).*', 'Mode.none', '.some(.fast)', 'Mode.fast', 'nil'),
  ...swapping('(?<=var level = ).*', '6', '5.0', '"5"'),
  ...swapping('^(?:public |final )?(?=\\w+ Model)', '', 'public ', 'open ', 'private ', 'package ', '@MainActor '),
  ...swapping('(?<= Model: )\\w+', 'Base', 'Plain', 'NSObject', 'UIView', 'Encodable', 'Codable'),
  ...swapping('NSSecureCoding', 'NSCoding'),
  ...swapping('^ {4}init\\(\\) \\{\\}', '', '    required init() {}', '    init(seed: Int) {}'),
  ...swapping(
    '^class Base.*',
    'class Base {',
    'class Base: Decodable {',
    'class Base: Codable {\n    //! generate init',
  ),
  ...swapping('^ {4}var root = 0', '', '    var root: Int\n    //! generate init', '    //! generate equatable'),
  ...swapping('^protocol Marker.*', 'struct Marker {}', 'extension Model: Marker {}\nprotocol Marker { init() }'),
  ...swapping(
    '^(?=enum Mode)',
    '//! flycode: case snake\n',
    '//! flycode: emptyIsNil on\n',
    '//! flycode: logger off\n',
  ),
  ...swapping('legacy = "text"', 'legacy = "old"', 'title = "other"'),
  ...inType('//! strict', '//! transparent'),
  ...inType('//! super "parent"', '//! nolog', 'static let limit = 3', 'init() { fatalError() }', 'var String = 0'),
  ...inType(
    'func awake(with dict: JSONDictionary) -> Bool { true }',
    'enum CodingKeys: String, CodingKey { case id = "i", title }',
  ),
  ...inCustomCode(
    'super.init()',
    'dict["a"] = 1',
    '_ = container',
    'if !awake(with: dict) { return nil }',
    'case legacy = "text"',
  ),
  [/^ {8}(?:try )?super\.init.*\n(?= {4}\})/gm, () => ''],
];

const WRAPPERS = ['Wrapped', 'Other']
  .map((name) => `@propertyWrapper struct ${name}<T>: Codable { var wrappedValue: T }\n`)
  .join('');

const settings = fc.record(
  {
    case: fc.constantFrom('snake', 'CamelCase'),
    dictionaryCase: fc.constant('screamingSnake'),
    emptyIsNil: fc.boolean(),
    logger: fc.boolean(),
    owner: fc.constantFrom('one', 'two'),
    codable: fc.constant({ style: 'zcode' }),
  },
  { requiredKeys: [] },
);
const change = fc.tuple(fc.constantFrom(...CHANGES), fc.nat(20));
const applying = (text, [[pattern, replacement], nth]) => replacing(text, pattern, nth, replacement);

/** Formatters trade `Mode.fast` for `.fast`, and a stamp may stand anywhere in its type. */
const tokens = (text) => text.replace(/Mode(?=\.fast)|\s+|\/\/ flycode fingerprint.*/g, '');

test('after any change, fresh code is current code', (t) => {
  let fresh = 0;
  const steps = fc.tuple(fc.array(change, { maxLength: 3 }), settings, fc.oneof(change, change, change, settings));
  const property = fc.property(fc.constantFrom(...MODELS), steps, (model, [earlier, first, last]) => {
    const settled = earlier.reduce(
      (text, each) => regen(applying(text, each), { settings: first }),
      regen(WRAPPERS + model, { settings: first }),
    );
    const [text, options] = Array.isArray(last)
      ? [applying(settled, last), { settings: first }]
      : [settled, { settings: last }];
    if (check(text, options).length > 0) return true;
    fresh += 1;
    return tokens(regen(text, { ...options, refresh: true })) === tokens(text);
  });
  holds(t, property, 700);
  t.true(fresh > 50, 'enough changes leave the type fresh for this to tell anything');
});

test('whatever the change, one regeneration settles it', (t) => {
  const property = fc.property(
    fc.constantFrom(...MODELS),
    fc.array(change, { minLength: 1, maxLength: 3 }),
    (model, changes) => {
      const once = regen(changes.reduce(applying, regen(WRAPPERS + model)));
      return check(once).every(({ verdict }) => verdict === 'error' || verdict === 'edited') && regen(once) === once;
    },
  );
  holds(t, property, 300);
});
