import test from 'ava';
import { GENERATOR_NAMES } from '#src/generators/index';
import { parseDirective } from '#src/model/directives';
import { changed, check, managed, regen, verdicts } from '../helpers/core.js';

const parse = (text) => parseDirective({ text, start: 0 }, GENERATOR_NAMES);

const SAYS = {
  '//! "A/B"': { paths: [['A', 'B']] },
  '//!v"a_b/c"': { paths: [['a_b', 'c']], verbatim: true },
  '// ! "A ?? B/C ?? D"': { paths: [['A'], ['B', 'C'], ['D']] },
  '/// ! MSEC “When”': { unit: 'msec', paths: [['When']] },
  '//! "When" sec // the server says so': { unit: 'sec', paths: [['When']] },
  '//! = "No name" "Name"': { fallback: '"No name"', paths: [['Name']] },
  '//! = “Anon”': { fallback: '"Anon"' },
  '//! = "say “hi” // there"': { fallback: '"say “hi” // there"' },
  '//! = "a" + "b" v"k"': { fallback: '"a" + "b"', paths: [['k']], verbatim: true },
  '//! = Date(timeIntervalSince1970: 0) msec': { fallback: 'Date(timeIntervalSince1970: 0)', unit: 'msec' },
  '//! = .custom custom': { fallback: '.custom', custom: true },
  '//! = URL(string: "https://a.example")! "Link"': {
    fallback: 'URL(string: "https://a.example")!',
    paths: [['Link']],
  },
  '//! = -1': { fallback: '-1' },
  '//! = flag ? [1: 2] : [:]': { fallback: 'flag ? [1: 2] : [:]' },
  '//! = Set<Int>()': { fallback: 'Set<Int>()' },
  '//! = { _ in }': { fallback: '{ _ in }' },
  '//! = 1 as Double? "K"': { fallback: '1 as Double?', paths: [['K']] },
  '//! Ignore  JSON': { ignore: ['json'] },
  '//! ignore': { ignore: ['all'] },
  '//! "say \\"\\(x)\\""': { paths: [['say "\\(x)"']] },
};

for (const [comment, says] of Object.entries(SAYS)) {
  test(`\`${comment}\` is read`, (t) => t.deepEqual(parse(comment), { kind: 'property', says }));
}

test('type and file directives are read in any letter case', (t) => {
  t.deepEqual(parse('//! Generate Init,CODABLE'), { kind: 'generate', names: ['init', 'codable'] });
  t.deepEqual(parse('//! super “Base”'), { kind: 'super', key: 'Base' });
  t.deepEqual(parse('// ! NoLog'), { kind: 'nolog' });
  t.deepEqual(parse('//! Flycode: Case camelcase').options, { case: 'lower' });
  t.deepEqual(parse('//! zcode: dictionary case Camelcase').options, { dictionaryCase: 'upper' });
  t.deepEqual(parse('//! zcode:emptyisnil OFF').options, { emptyIsNil: false });
});

test('comments that only look like directives are comments', (t) => {
  for (const comment of ['// != nil', '// ! important', '/// !!!', '//!< the id', '//!! careful', '// generate init'])
    t.is(parse(comment), undefined);
});

const MISTAKES = {
  '//! ignor': [21, /Did you mean `ignore`/],
  '//! "A" mesc': [25, /Did you mean `msec`/],
  '//! ignore jsn': [28, /Did you mean `ignore json`/],
  '//! user_name': [21, /Did you mean `"user_name"`/],
  '//! "A': [21, /no closing quote/],
  '//! "A//B"': [21, /empty part/],
  '//! "A" "B"': [25, /more than one key/],
  '//! "A" = 1': [25, /default comes before the key/],
  '//! =': [22, /not whole/],
  '//! = f(1': [23, /brackets/],
  '//! = 1; exit(1)': [24, /one Swift expression/],
  '//! = 1 }': [25, /cannot stand here/],
  '//! = 1 /* open': [25, /not a directive/],
  '//! generate codabel': [30, /Did you mean `codable`/],
  '//! zcode: case snak': [33, /Did you mean `snake`/],
  '//! zcode: logger of': [35, /Did you mean `off`/],
  '//! zcode: owner a.b()': [34, /Swift name/],
};

for (const [comment, [column, message]] of Object.entries(MISTAKES)) {
  test(`\`${comment}\` is an error with its column`, (t) => {
    for (const protocol of ['DictionaryConvertible', 'Codable']) {
      const source = `struct A: ${protocol} {\n    let id: Int ${comment}\n}\n`;
      const [finding] = check(source);
      t.like(finding, { verdict: 'error', line: 2, column });
      t.regex(finding.message, message);
      t.is(regen(source), source);
    }
  });
}

test('outside a managed type, a `//!` that does not parse is a comment', (t) => {
  t.deepEqual(
    check(
      '//! \\brief A thing\nstruct A {\n    let id: Int //! never zero\n}\nstruct B: Codable {\n    //! note\n    let id: Int\n}\n',
    ),
    [],
  );
  t.deepEqual(check('//! generate a report first\nstruct A {}\n'), []);
  t.deepEqual(verdicts('//! genrate init\nstruct A {}\n'), ['error']);
  t.deepEqual(verdicts('struct A: DictionaryConvertible {\n    func f() {\n        //! note\n    }\n}\n'), ['missing']);
});

test('a directive belongs to the property that it trails or stands above', (t) => {
  const text = regen(`struct A: DictionaryConvertible {
    //! "One"
    /// The first.
    let a: Int
    let b: Int; let c: Int //! "Three"
    var d: Int { //! "Four"
        didSet {}
    }
    var e: Int, //! "Five"
        f: Int //! "Six"
    @objc
    //! "Seven"
    var g: Int
    var h, i: Int //! = 9
}`);
  const keys = Object.fromEntries([...text.matchAll(/dict\["(\w+)"\] = (\w)/g)].map(([, key, name]) => [name, key]));
  t.deepEqual(keys, { a: 'One', b: 'B', c: 'Three', d: 'Four', e: 'Five', f: 'Six', g: 'Seven', h: 'H', i: 'I' });
  t.is(text.match(/\?\? 9/g).length, 2);
});

test('a directive that belongs to nothing, or gives two properties one key, is an error', (t) => {
  t.regex(
    check('struct A: DictionaryConvertible {\n    //! "K"\n\n    let a: Int\n}')[0].message,
    /belongs to no property/,
  );
  t.regex(check('struct A: Codable {\n    let a, b: Int //! "K"\n}')[0].message, /one key cannot serve several/);
});

test('`generate` counts in the body and on the line above, for the nearest type', (t) => {
  const source =
    '//! generate init\n@MainActor\nstruct A {\n    let a: Int\n    //! generate codable\n    enum B { case b }\n}\nstruct C { //! generate init\n    let c: Int\n}';
  t.deepEqual(managed(source), { A: 'init', 'A.B': 'codable', C: 'init' });
});

test('the spelling of a directive does not make a type stale', (t) => {
  const text = regen(
    '//! zcode: case snake\nstruct A: Codable {\n    //! generate codable\n    let id: Int //! = 0 "k"\n}\n',
  );
  t.deepEqual(check(text.replaceAll('//!', '// !')), []);
  t.deepEqual(check(changed(text.replaceAll('//!', '/// !'), '= 0 "k"', '=0   “k”').replace('zcode', 'flycode')), []);
});
