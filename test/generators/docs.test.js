// UPDATE_FIXTURES=1 regenerates the examples.
import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { FILE_OPTIONS } from '#src/model/directives';
import { GENERATOR_NAMES } from '#src/generators/index';
import { inCase, KEY_CASES, keyCase } from '#src/model/options';
import { PROPERTY_WORDS } from '#src/model/property-directive';
import { regenerate } from '#src/library';
import { root } from '../helpers/cli.js';
import { diagnose, swiftTest } from '../helpers/swift.js';
import { forLinux, modules } from './support/program.js';

const EXAMPLE = /(?<=^```swift\n)[^]*?(?=^```)/gm;

function regenerated(example) {
  const settings = example.startsWith('// Style: zcode') ? { codable: { style: 'zcode' } } : {};
  return regenerate(example, { settings, refresh: true });
}

const shown = (example) => regenerated(example).text.replace(/\n *\/\/ flycode fingerprint.*\n/g, '');

const pages = ['generators.md', 'nscoding.md', 'zcode-generators.md', 'zcode.md'].map((name) => {
  const file = path.join(root, 'docs', name);
  if (process.env.UPDATE_FIXTURES) fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(EXAMPLE, shown));
  return fs.readFileSync(file, 'utf8');
});
const examples = pages.join('').match(EXAMPLE);

test('each example is what regen leaves', (t) => {
  for (const example of examples) {
    t.deepEqual(regenerated(example).findings, []);
    t.is(shown(example), example);
  }
});

test('every generator and directive has an example', (t) => {
  const ofCodable = fs.readFileSync(path.join(root, 'docs/codable.md'), 'utf8').match(EXAMPLE);
  const all = [...examples, ...ofCodable].map((example) => regenerated(example).text).join('');
  for (const name of GENERATOR_NAMES) t.regex(all, new RegExp(`fingerprint = v2 \\S*\\b${name}\\b`));
  for (const option of FILE_OPTIONS) t.regex(all, new RegExp(`//! (?:zcode|flycode): ${option} `));
  const others = ['ignore json', 'ignore coding', 'ignore equality', 'generate none', 'super "', 'nolog', 'v"', '= '];
  for (const word of [...PROPERTY_WORDS.filter((each) => each !== 'tags'), ...others])
    t.true(all.includes(`//! ${word}`), word);
});

test('the table of cases is true and whole', (t) => {
  for (const name of KEY_CASES) {
    t.regex(pages[0], new RegExp(`^\\|[^|]*\`${name}\`[^|]*\\| \`${inCase('userID', keyCase(name))}\` +\\|$`, 'm'));
  }
});

swiftTest('the examples compile', async (t) => {
  const names = `extension LogOwner { static let fleet = LogOwner("fleet") }
    extension DefaultKey.Scope { static let pro = DefaultKey.Scope("pro") }`;
  const source = ['import Runtime', 'import UIKit', names, ...examples.map(forLinux)].join('\n');
  const { imports } = await modules(t);
  await t.notThrowsAsync(
    diagnose(t, { 'Examples.swift': source }, '-swift-version', '6', '-parse-as-library', ...imports),
  );
});
