// The examples of docs/codable.md. UPDATE_FIXTURES=1 regenerates the one that is shown with its generated code.
import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { regenerate } from '#src/library';
import { TYPE_WORDS, VALUE_WORDS } from '#src/model/coding-directive';
import { root } from '../helpers/cli.js';
import { swiftTest } from '../helpers/swift.js';
import { programOf, runChecks } from './support/program.js';

const EXAMPLE = /(?<=^```swift\n)[^]*?(?=^```)/gm;
const TABLE = /^\| `(\w+)` reads .*\n.*\n((?:\|.*\n)+)/gm;
const file = path.join(root, 'docs/codable.md');
const shown = (example) => regenerate(example).text.replace(/\n *\/\/ flycode fingerprint.*\n/, '');

if (process.env.UPDATE_FIXTURES) {
  const old = fs.readFileSync(file, 'utf8');
  const [written, generated] = old.match(EXAMPLE);
  fs.writeFileSync(
    file,
    old.replace(generated, () => shown(written)),
  );
}
const page = fs.readFileSync(file, 'utf8');
const [first, firstGenerated, ...others] = page.match(EXAMPLE);
const examples = [first, ...others];

test('the first type is shown as regen leaves it', (t) => {
  t.is(firstGenerated, shown(first));
});

test('each example is managed, with no finding', (t) => {
  for (const example of examples) {
    const { text, findings } = regenerate(example);
    t.deepEqual(findings, []);
    t.regex(text, /fingerprint = v2 codable/);
  }
});

test('each directive has an example', (t) => {
  const directives = examples.join('').match(/(?<=\/\/! ).*/g);
  const forms = ['omit empty', 'omit default', 'date iso8601', 'date "', 'other', 'snake_case', '\\/'];
  for (const word of [...VALUE_WORDS, ...TYPE_WORDS, ...forms]) {
    t.true(
      directives.some((each) => each.includes(word)),
      word,
    );
  }
});

swiftTest('each row of each table holds', async (t) => {
  const checks = [...page.matchAll(TABLE)].flatMap(([, type, rows]) =>
    rows.match(/.+/g).map((row) => {
      const [read, written = 'throws'] = Array.from(row.matchAll(/`(.*?)`/g), ([, json]) => json);
      return `expect(recode(${type}.self, #"${read}"#), #"${written}"#)\n`;
    }),
  );
  const source = ['import Foundation', ...examples.map((example) => regenerate(example).text)].join('\n');
  const files = programOf([{ name: 'Examples', source, check: checks.join('') }], { usesRuntime: false });
  t.is(page.match(TABLE).length, examples.length);
  t.is(await runChecks(t, files, []), checks.length);
});
