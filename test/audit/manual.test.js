// UPDATE_FIXTURES=1 writes the findings into the manual.
import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { RULES } from '#src/audit/rules/index';
import { auditFindingText } from '#src/report/audit-text';
import { root } from '../helpers/cli.js';
import { runSwift, swiftTest } from '../helpers/swift.js';
import { audit, findingsIn, findingsOfChange } from './support/audit.js';

const file = path.join(root, 'docs/audit.md');
const EXAMPLE = /^### ([\w-]+)\n[^]*?```swift\n([^]*?)```\n\n```text\n([^]*?)```/gm;
const baseOf = (source) => source.replace(/.*\/\/ new\n/, '');

function printed(source) {
  const name = `${/(?:struct|class) (\w+)/.exec(source)[1]}.swift`;
  const base = baseOf(source);
  const findings =
    base === source ? findingsIn({ [name]: source }) : findingsOfChange({ [name]: base }, { [name]: source });
  return findings.map((finding) => `${auditFindingText(finding)}\n`).join('');
}

if (process.env.UPDATE_FIXTURES) {
  const update = (all, _, source, shown) => `${all.slice(0, -shown.length - 3)}${printed(source)}\`\`\``;
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(EXAMPLE, update));
}
const manual = fs.readFileSync(file, 'utf8');
const examples = new Map(Array.from(manual.matchAll(EXAMPLE), ([, rule, source, shown]) => [rule, { source, shown }]));

for (const { name, severity } of RULES) {
  test(`the example of ${name} gives the finding that the manual shows`, (t) => {
    const { source, shown } = examples.get(name);
    t.is(printed(source), shown);
    t.regex(shown, new RegExp(`^\\S+ ${severity}: .*\\[${name}\\]\\n(?:    .*\\n)+$`));
  });
}

test('the example of `allow` is quiet only for its comments', (t) => {
  const [source] = /struct Draft[^`]*/.exec(manual);
  t.deepEqual(audit(source), []);
  t.deepEqual(audit(source.replaceAll(/\/\/!.*/g, '')), ['hash-without-equality Draft.cursor']);
});

/** For each rule, what its example does wrong, as an expression that is true. */
const HARM = {
  'wrong-comparison': 'Size(width: 1, height: 2) == Size(width: 1, height: 3)',
  'wrong-key':
    'try JSONDecoder().decode(Contact.self, from: Data(#"{"phone": "1", "email": "a@b"}"#.utf8)).email == "1"',
  'hash-without-equality':
    'Tag(name: "a", uses: 0) == Tag(name: "a", uses: 1) && (1...99).contains { !Set([Tag(name: "a", uses: 0)]).contains(Tag(name: "a", uses: $0)) }',
  'forgotten-property':
    'try !JSONDecoder().decode(Player.self, from: JSONEncoder().encode(Player(isMuted: true))).isMuted',
  'key-mismatch': 'Place(dictionary: Place(dictionary: ["zipcode": "1"]).dictionary).zipCode == nil',
  'archive-mismatch': 'try reopened(Bookmark(page: 7))?.page != 7',
  'breaks-stored-data':
    '(try? JSONDecoder().decode(Preferences.self, from: JSONEncoder().encode(Old.Preferences(theme: "dark")))) == nil',
};

swiftTest('the harm in each example is real', async (t) => {
  const program = `import Foundation
${[...examples.values()].map(({ source }) => source).join('\n')}
enum Old { ${baseOf(examples.get('breaks-stored-data').source)} }

func reopened(_ bookmark: Bookmark) throws -> Bookmark? {
    let data = try NSKeyedArchiver.archivedData(withRootObject: bookmark, requiringSecureCoding: false)
    let unarchiver = try NSKeyedUnarchiver(forReadingFrom: data)
    unarchiver.requiresSecureCoding = false
    return unarchiver.decodeObject(forKey: NSKeyedArchiveRootObjectKey) as? Bookmark
}
${RULES.map(({ name }) => `print("${name}", ${HARM[name]})`).join('\n')}
`;
  t.is(await runSwift(t, { 'main.swift': program }), RULES.map(({ name }) => `${name} true\n`).join(''));
});
