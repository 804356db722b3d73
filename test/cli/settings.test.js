import test from 'ava';
import Ajv from 'ajv';
import fs from 'node:fs';
import { parseSettings, validSettings } from '#src/project/settings-format';
import { folder, root } from '../helpers/cli.js';

const MODEL = 'struct A: DictionaryConvertible {\n    let userName: String\n}\n';

test('the nearest settings apply, and a file directive beats them', (t) => {
  const project = folder(t, {
    '.flycode.json': '\uFEFF{ "case": "snake", "logger": false }',
    'A.swift': MODEL,
    'B.swift': `//! zcode: case none\n${MODEL}`,
    'Kit/.flycode.json': '{ "owner": "kit", "emptyIsNil": "off" }',
    'Kit/Deep/C.swift': MODEL,
  });
  t.is(project.flycode('regen').status, 0);
  t.regex(project.read('A.swift'), /nilEmpty\(dict.value\(for: "user_name"/);
  t.notRegex(project.read('A.swift'), /LogError/);
  t.regex(project.read('B.swift'), /"userName"/);
  t.regex(project.read('Kit/Deep/C.swift'), /= dict.value\(for: "UserName"[^]*\.kit,/);
  project.write('.flycode.json', '{ "case": "lower", "logger": false }');
  t.regex(project.flycode('check').stdout, /^A.swift:1: A is stale[^]*regen A.swift`/);
});

const BAD = {
  '{\n  "exlude": []\n}': /:2:3: .*`exlude` is not a setting. Did you mean `exclude`/,
  '{ "case": "snek" }': /:1:3: .*`case` must be one of .* Did you mean "snake"/,
  '{ "codable": { "adopt": "al" } }': /:1:16: .*`codable.adopt`.*Did you mean "all"/,
  '{ "codable.style": "zcode" }': /Did you mean `"codable": \{ "style"/,
  '{ "exclude": "Vendor" }': /`exclude` must be a list/,
  '{ "logger": 1 }': /`logger` must be true or false/,
  '{ "owner": "a); exit(1" }': /`owner` must be a Swift name/,
  '{ "__proto__": {} }': /`__proto__` is not a setting/,
  '[]': /must be an object/,
  '{\n  "case": "snake",,\n}': /:2:19: .*not valid JSON/,
  '{ /* the keys\n */ "case": {} }': /:2:5: .*`case` must be one of/,
  '{ "case": "snake" /* }': /:1:19: .*unexpected end of comment/,
  '{} {}': /:1:4: .*end of file expected/,
  '': /not valid JSON/,
};

for (const [text, message] of Object.entries(BAD)) {
  test(`bad settings name place and cause, and nothing is written: ${JSON.stringify(text)}`, (t) => {
    const project = folder(t, { '.flycode.json': text, 'A.swift': MODEL });
    const { status, output } = project.flycode('regen');
    t.is(status, 2);
    t.regex(output, /^\.flycode\.json:/);
    t.regex(output, message);
    t.is(project.read('A.swift'), MODEL);
  });
}

test('settings may have comments and trailing commas, and a string may look like either', (t) => {
  const text = '// Ours\r\n{\r\n  "exclude": ["a/*,]", "b//*/",], /* why */\r\n  "case": "snake", // the server\r\n}';
  t.deepEqual(parseSettings('', text), { exclude: ['a/*,]', 'b//*/'], case: 'snake' });
  const project = folder(t, { '.flycode.json': text, 'A.swift': MODEL });
  t.is(project.flycode('regen').status, 0);
  t.regex(project.read('A.swift'), /"user_name"/);
});

test('settings that nest without end are refused', (t) => {
  t.throws(() => parseSettings('', '[ '.repeat(100_000)), { message: /nests too deeply/ });
});

test('the JSON Schema accepts just what flycode does', (t) => {
  const schema = JSON.parse(fs.readFileSync(`${root}/flycode.schema.json`, 'utf8'));
  const validate = new Ajv().compile(schema);
  const values = [
    true,
    'on',
    'snake',
    'CamelCase',
    'all',
    'zcode',
    'leading',
    'a b',
    1,
    ['x'],
    [''],
    {},
    { swift: { a: 'b' } },
    { objc: { a: 1 } },
    { c: {} },
  ];
  const keys = ['$schema', 'exclude', 'case', 'dictionaryCase', 'emptyIsNil', 'logger', 'owner', 'codable', 'other'];
  const nested = [
    'codable.adopt',
    'codable.style',
    'abbreviations.horizontal',
    'abbreviations.snippets',
    'abbreviations.other',
  ];
  for (const key of [...keys, ...nested]) {
    for (const value of values) {
      const settings = key.split('.').reduceRight((inner, name) => ({ [name]: inner }), value);
      t[validate(settings) ? 'notThrows' : 'throws'](() => validSettings(settings));
    }
  }
});
