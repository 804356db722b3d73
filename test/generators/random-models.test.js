// MODEL_SEED=n tries other models.
import test from 'ava';
import { check, regenerate } from '#src/library';
import { diagnose, swiftTest } from '../helpers/swift.js';
import { fixtureFile } from './support/fixtures.js';
import { modules, programOf, runChecks } from './support/program.js';
import { randomFiles } from './support/random-models.js';
import { checksOf, sourceOf } from './support/random-source.js';

const files = randomFiles(Number(process.env.MODEL_SEED ?? 1), 20, 15).map((file) => {
  const settings = { codable: { style: file.style } };
  const { text, findings } = regenerate(sourceOf(file), { settings });
  return { ...file, settings, findings, source: text, check: checksOf(file) };
});

test('300 random models are generated, and are then fresh', (t) => {
  for (const { source, findings, settings, models } of files) {
    t.deepEqual(findings, []);
    t.is(source.match(/flycode fingerprint/g).length, models.length);
    t.deepEqual(check(source, { settings }), []);
    t.is(regenerate(source, { settings, refresh: true }).text, source);
  }
  t.is(files.flatMap(({ models }) => models).length, 300);
});

swiftTest("they compile in Swift 5 and 6 modes, round-trip, and write the compiler's JSON", async (t) => {
  const { imports, links } = await modules(t);
  const shared = { name: 'RoundTrips', source: regenerate(fixtureFile('support/RoundTrips.swift')).text, check: '' };
  const program = programOf([shared, ...files]);
  const [count] = await Promise.all([
    runChecks(t, program, links),
    diagnose(t, program, '-swift-version', '5', ...imports),
  ]);
  t.log(`${count} checks`);
  t.true(count >= 2 * 300);
});
