// Nothing changes what a type reads or writes unless a directive asks for it.
import test from 'ava';
import { folder, repository } from '../helpers/cli.js';
import { changed, check, managed, regen, regenerate, verdicts } from '../helpers/core.js';
import { swiftTest } from '../helpers/swift.js';
import { fixtures } from './support/fixtures.js';
import { programOf, runChecks } from './support/program.js';
import { releasedFixtures } from './support/released.js';

const released = (name) => releasedFixtures.find((each) => each.name === `${name}.swift`).text;
const RELEASED_SUIT = `${/^enum Suit[^]*?^\}/m.exec(released('codable-enums'))[0]}\n`;

/** As commit b5c6310 generated it. */
const RELEASED_OPTIONS = `struct Options: OptionSet, Codable {
    //! generate codable
    let rawValue: Int

    init(rawValue: Int) { // Generated Init (memberwise)
        self.rawValue = rawValue
        // Add custom code after this comment
    }

    init(from decoder: Decoder) throws { // Generated
        let container = try decoder.container(keyedBy: CodingKeys.self)
        rawValue = try container.decode(Int.self, forKey: .rawValue)
        // Add custom code after this comment
    }

    func encode(to encoder: Encoder) throws { // Generated
        var container = encoder.container(keyedBy: CodingKeys.self)
        try container.encode(rawValue, forKey: .rawValue)
        // Add custom code after this comment
    }

    private enum CodingKeys: String, CodingKey { // Generated
        case rawValue
        // Add custom code after this comment
    }

    // flycode fingerprint = v1 codable,init 23e9ba9d8089 80ce3680260b
}
`;

test('a spaced word is a comment, unless the type is managed anyway', (t) => {
  for (const comment of ['// ! try', '// !null', '/// ! lenient', '// ! "b" try']) {
    const source = `struct A: Codable {\n    let a: Int? ${comment}\n}\n`;
    t.deepEqual(managed(source), {}, comment);
    t.deepEqual(check(source.replace(': Codable', '')), [], comment);
  }
  t.deepEqual(managed('enum A: String, Codable {\n    // ! untagged\n    case a // ! other\n}\n'), {});
  t.regex(regen('struct A: Codable {\n    let a: Int? // ! try\n    let b: Int //! "c"\n}\n'), /a = try\? container/);
});

test('a type stays fresh when a formatter spaces its only directive', (t) => {
  for (const body of ['let a: Int? //! try', '//! transparent\nlet a: Int'])
    t.deepEqual(check(regen(`struct A: Codable {\n${body}\n}\n`).replace('//!', '// !')), []);
});

test('regen warns once where a word that used to be ignored opts a type in', (t) => {
  const warnings = (source) => regenerate(source).warnings.map(({ message }) => message);
  const source = 'struct A: Codable {\n    let a: Int? //! null\n}\n';
  t.regex(warnings(source).join(), /A is opted in by `null`, so its JSON changes/);
  t.regex(warnings('enum A: Codable {\n    case a //! "b"\n}\n').join(), /its JSON changes/);
  t.deepEqual(warnings(changed(regen(source), 'let a: Int?', 'let b: Int\n    let a: Int?')), []);
  t.deepEqual(warnings(changed(source, '\n}', '\n    let b: Int //! "c"\n}')), []);
});

test('any new directive makes a type of the first release stale', (t) => {
  for (const [from, to] of [
    ['//! generate codable', '//! tag "kind"'],
    ['//! generate codable', '// ! untagged'],
    ['case hearts = "H"', '$& //! other'],
    ['case hearts = "H"', '$& //! "h"'],
  ])
    t.deepEqual(verdicts(changed(RELEASED_SUIT, from, to)), ['stale'], to);
  for (const line of ['$& //! lenient', '//! transparent\n$&', '//! strict\n$&'])
    t.deepEqual(verdicts(changed(RELEASED_OPTIONS, 'let rawValue: Int', line)), ['stale'], line);
});

test('a released option set keeps its keys, however often it is regenerated', (t) => {
  const once = regen(RELEASED_OPTIONS, { refresh: true });
  t.regex(once, /= v2 /);
  t.deepEqual(check(once), []);
  t.is(regen(once, { refresh: true }), once);
  t.regex(once, /container\.decode\(Int\.self, forKey: \.rawValue\)/);
});

test('an option set gets its keys back when its generated members are deleted', (t) => {
  for (const text of [RELEASED_OPTIONS, regen(RELEASED_OPTIONS, { refresh: true })]) {
    const emptied = changed(text, / {4}init\(rawValue[^]*(?= {4}\/\/ flycode fingerprint)/, '');
    t.regex(regen(emptied), /forKey: \.rawValue/);
  }
});

test('generated code with no stamp, as Zcode leaves it, keeps its keys and its tag', (t) => {
  const refreshed = (text) => {
    const unstamped = changed(text, /^ *\/\/ flycode fingerprint.*\n/m, '');
    return regen(regen(unstamped, { refresh: true }), { refresh: true });
  };
  t.regex(refreshed(RELEASED_OPTIONS), /encode\(rawValue, forKey: \.rawValue\)[^]*= v2 /);
  t.regex(refreshed(RELEASED_SUIT), /encode\("hearts", forKey: \.type\)[^]*= v2 /);
});

test('an option set that was given keys keeps them when it becomes Codable', (t) => {
  const keyed = regen('struct A: OptionSet {\n    //! generate codable\n    let rawValue: Int\n}\n');
  t.regex(regen(changed(keyed, 'OptionSet', 'OptionSet, Codable')), /forKey: \.rawValue/);
});

/** A repository in the middle of a merge, in which each branch has added a line under the same one. */
function conflicting(t, source, above, theirs, ours) {
  const repo = repository(t, { 'A.swift': source });
  repo.git('add', '.');
  repo.git('commit', '-qm', 'Start');
  const commitWith = (added) => {
    repo.write('A.swift', regen(changed(source, above, `$&\n    ${added}`)));
    repo.git('commit', '-qam', added);
  };
  repo.git('checkout', '-qb', 'theirs');
  commitWith(theirs);
  repo.git('checkout', '-q', '-');
  commitWith(ours);
  t.regex(repo.git('merge', 'theirs').output, /CONFLICT/);
  return repo;
}

test('a released option set keeps its keys through a merge', (t) => {
  const source = regen(RELEASED_OPTIONS, { refresh: true });
  const repo = conflicting(t, source, 'let rawValue: Int', 'var left = 0', 'var right = 0');
  t.is(repo.flycode('regen').status, 0);
  t.regex(repo.read('A.swift'), /case rawValue\n\s*case right\n\s*case left\n/);
});

test('a released enum with raw values keeps its tag through a merge', (t) => {
  const repo = conflicting(t, RELEASED_SUIT, 'case hearts = "H"', 'case clubs', 'case spades');
  t.is(repo.flycode('regen').status, 0);
  t.regex(repo.read('A.swift'), /case "spades":[^]*case "clubs":/);
});

test('two new cases that are numbered by their place are left for a person to merge', (t) => {
  const source = regen('enum Rank: Int, Codable {\n    //! generate codable\n    case low\n}\n');
  const repo = conflicting(t, source, 'case low', 'case theirs', 'case ours');
  t.is(repo.flycode('regen').status, 2);
  t.regex(repo.read('A.swift'), /<<<<<<<.*\n *case ours\n[^]*case theirs\n>>>>>>>/);
});

test('the conversions go when the last directive that needs them does', (t) => {
  const generated = regen('struct A: Codable {\n    let a: Int //! lenient\n}\n');
  t.regex(generated, /CodedAs/);
  t.notRegex(regen(changed(generated, ' //! lenient', '')), /CodedAs/);
});

test('generated conversions pass the audit, and eject leaves no marker and no error', (t) => {
  const sources = fixtures.filter(({ name }) => /^codable-(?:values|forms|declarations)$/.test(name));
  for (const { after } of sources) {
    const project = folder(t, { 'A.swift': after });
    t.deepEqual(JSON.parse(project.flycode('audit', '--format', 'json').stdout).findings, []);
    t.is(project.flycode('eject', 'A.swift').status, 0);
    t.notRegex(project.read('A.swift'), /Generated|fingerprint/);
    t.deepEqual(check(project.read('A.swift')), []);
  }
});

const COMPILED = `import Foundation

struct Reminder: Codable {
    var hour = 7
    var snooze: Int? = 5
    var label: String!
    let version = 1, note: String?

    enum CodingKeys: String, CodingKey { case hour = "h", snooze, label, note }
}

struct Preferences: Codable {
    var volume = 3
    var theme: String? = "dark"
}

final class Counter: Codable {
    var count: Int? = 1
}

struct Slug: RawRepresentable, Codable {
    let rawValue: String
}

struct Flags {
    let rawValue: UInt8
}

extension Flags: OptionSet, Codable {}

struct Even: RawRepresentable, Codable {
    let half: Int
    var rawValue: Int { half * 2 }
    init?(rawValue: Int) { if rawValue % 2 == 0 { half = rawValue / 2 } else { return nil } }
}

struct Link: RawRepresentable, Codable {
    let rawValue: URL
}

enum Rank: Int, Codable { case low = 1, high }

enum Mood: String, Codable { case calm = "c" }
`;
const NAMES = Array.from(COMPILED.matchAll(/^(?:final )?(?:struct|class|enum) (\w+)/gm), ([, name]) => name);
const INPUTS = [
  ...['{}', '1', '2', '"c"', '"calm"', 'null', '{"rawValue":"file:///a"}', '{"rawValue":2}', '{"half":1}'],
  ...['{"h":1}', '{"h":null}', '{"h":1,"snooze":null,"label":"a","note":"b","version":2}', '{"hour":1}'],
  ...['{"volume":1}', '{"volume":1,"theme":null}', '{"count":null}', '{"count":2}'],
];

swiftTest('opting in, by any means, and regenerating released code change no data', async (t) => {
  const after = (...commands) => {
    const project = folder(t, { 'A.swift': COMPILED });
    for (const command of commands) project.flycode(...command);
    t.deepEqual(check(project.read('A.swift')), []);
    // The form has to last beyond the run that chose it.
    return regen(project.read('A.swift'), { refresh: true });
  };
  const asked = COMPILED.replace(/^(?:struct (?:Slug|Flags|Even|Link)|enum).*/gm, '//! generate codable\n$&');
  const versions = {
    All: after(['regen', '--all']),
    File: after(['generate', 'codable', 'A.swift']),
    Named: after(...['Rank', 'Mood', 'Slug'].map((name) => ['generate', 'codable', 'A.swift', '--type', name])),
    Asked: regen(asked),
  };
  t.like(managed(versions.All), { Preferences: 'codable', Counter: 'codable,init' });
  t.like(managed(versions.File), { Reminder: 'codable,init' });
  t.like(managed(versions.Asked), { Link: 'codable,init' });
  t.like(managed(versions.Named), { Rank: 'codable', Mood: 'codable' });

  const grow = (text, from, to) => regen(regen(changed(text, from, to)), { refresh: true });
  const grown = [
    grow(RELEASED_SUIT, 'case hearts = "H"', '$&\n    case clubs = "C"'),
    grow(RELEASED_OPTIONS, 'let rawValue: Int', '$& //! lenient'),
  ].join('\n');
  t.notRegex(grown, /= v1 /);
  t.deepEqual(check(grown), []);

  const renamed = (text, suffix) => text.replace(new RegExp(`\\b(?:${NAMES.join('|')})\\b`, 'g'), `$&${suffix}`);
  const comparisons = (suffix) =>
    NAMES.map((name) => `expect(recode(${name}${suffix}.self, json), recode(${name}.self, json))\n`).join('');
  const parts = [
    { name: 'Compiled', source: COMPILED, check: '' },
    ...Object.entries(versions).map(([name, text]) => ({
      name,
      source: renamed(text, name),
      check: `for json in [${INPUTS.map((each) => `#"${each}"#`).join(', ')}] {\n${comparisons(name)}}\n`,
    })),
    {
      name: 'Released',
      source: grown,
      check: `expect(recode(Suit.self, #"{"type":"hearts"}"#), #"{"type":"hearts"}"#)
        expect(recode(Options.self, #"{"rawValue":3}"#), #"{"rawValue":3}"#)\n`,
    },
  ];
  t.is(await runChecks(t, programOf(parts, { usesRuntime: false }), []), 4 * NAMES.length * INPUTS.length + 2);
});
