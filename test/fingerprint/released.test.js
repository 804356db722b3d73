// A failure here means that code which users have committed would turn stale, or be rewritten.
import test from 'ava';
import { hash } from 'node:crypto';
import { releasedFixtures, releasedModels } from '../generators/support/released.js';
import { changed, check, regenerate } from '../helpers/core.js';

const samples = [...releasedFixtures, ...releasedModels];
const STAMP = /^( *)\/\/ flycode fingerprint = v1 (?!defaults|outlets)/gm;
const count = (text, pattern) => text.match(pattern)?.length ?? 0;

test('the samples are the ones that the release wrote', (t) => {
  t.is(hash('sha256', samples.map(({ text }) => text).join('')).slice(0, 16), '6b2b845da3132688');
});

test('what the release generated is fresh, and is not rewritten', (t) => {
  for (const { name, text, settings } of samples) t.like(regenerate(text, { settings }), { text, findings: [] }, name);
});

test('a new property makes it stale, and regenerating moves those types to v2', (t) => {
  for (const { name, text, settings } of [...releasedFixtures, ...releasedModels.slice(0, 5)]) {
    const grown = text.replace(STAMP, (stamp, indent, at) => `${indent}var added${at}: Int?\n${stamp}`);
    const verdicts = check(grown, { settings }).map(({ verdict }) => verdict);
    t.is(verdicts.filter((verdict) => verdict === 'stale').length, count(text, STAMP), name);
    const regenerated = regenerate(grown, { settings }).text;
    t.deepEqual(check(regenerated, { settings }), [], name);
    t.is(count(regenerated, STAMP), 0, name);
    t.is(count(regenerated, /= v1 /g), count(text, /= v1 (?:defaults|outlets)/g), name);
  }
});

test('a line added to its generated code makes it edited', (t) => {
  for (const { name, text, settings } of releasedFixtures) {
    const edited = text.replace(
      /\{ \/\/ Generated\n|Begin outlet asserts\n|Generated accessors\n.*\n|\/\/ Generated Init.*\n/,
      '$&mine()\n',
    );
    t.like(regenerate(edited, { settings }), { text: edited, findings: [{ verdict: 'edited' }] }, name);
  }
});

const sample = (name) => releasedFixtures.find((each) => each.name === `${name}.swift`).text;
const growing = (text) => text.replace(STAMP, (stamp, indent, at) => `${indent}var added${at}: Int?\n${stamp}`);

test('an edit that v1 is blind to leaves the type fresh, and is not undone when it changes', (t) => {
  for (const [from, to] of [
    ['private enum CodingKeys', 'fileprivate enum CodingKeys'],
    [/ = v\n/, '$&return\n'],
  ]) {
    const text = changed(sample('codable-keys'), from, to);
    t.deepEqual(check(text), []);
    t.like(regenerate(growing(text)).findings, [{ verdict: 'edited' }]);
  }
});

test('an ending that a person chose under a v1 stamp is kept', (t) => {
  const text = changed(sample('codable-subclasses'), 'try super.init(from: decoder)', 'super.init()');
  t.is(count(regenerate(growing(text)).text, /super\.init\(\)/g), count(text, /super\.init\(\)/g));
});
