// UPDATE_FIXTURES=1 rewrites each after.swift.
import test from 'ava';
import fs from 'node:fs';
import { GENERATOR_NAMES } from '#src/generators/index';
import { check, regenerate } from '#src/library';
import { diagnose, swiftTest } from '../helpers/swift.js';
import { fixtures } from './support/fixtures.js';
import { modules, programOf, runChecks } from './support/program.js';

const crlf = (text) => text.replaceAll('\n', '\r\n');

for (const fixture of fixtures) {
  const { name, before, settings } = fixture;
  if (process.env.UPDATE_FIXTURES) {
    fixture.after = regenerate(before, { settings }).text;
    fs.writeFileSync(fixture.afterPath, fixture.after);
  }
  const { after } = fixture;

  test(`${name}: regen writes the expected text`, (t) => {
    const { text, findings } = regenerate(before, { settings });
    t.deepEqual(findings, []);
    t.is(text, after);
    t.not(check(before, { settings }).length, 0);
  });

  test(`${name}: a second run changes nothing`, (t) => {
    t.deepEqual(check(after, { settings }), []);
    t.is(regenerate(after, { settings }).text, after);
    t.is(regenerate(after, { settings, refresh: true }).text, after);
  });

  test(`${name}: CRLF gives the same text and stamps`, (t) => {
    t.is(regenerate(crlf(before), { settings }).text, crlf(after));
    t.deepEqual(check(crlf(after), { settings }), []);
  });

  test(`${name}: the code is taken for generated without its stamps`, (t) => {
    t.deepEqual(check(after.replace(/.*flycode fingerprint.*\n/g, ''), { settings }), []);
  });
}

test('every generator has a fixture', (t) => {
  const stamped = fixtures.flatMap(({ after }) =>
    after
      .match(/(?<=fingerprint = v2 )\S+/g)
      .join()
      .split(','),
  );
  t.deepEqual([...new Set(stamped)].sort(), GENERATOR_NAMES.toSorted());
});

const parts = fixtures.map(({ name, after, check }) => ({ name, source: after, check }));

swiftTest('the fixtures compile without a warning in Swift 5 and 6 modes, and their checks hold', async (t) => {
  const { imports, links } = await modules(t);
  const files = programOf(parts);
  t.true((await runChecks(t, files, links)) >= parts.length);
  await diagnose(t, files, '-swift-version', '5', ...imports);
});

swiftTest('codable and init need no runtime', async (t) => {
  const plain = parts.filter(({ name }) => /^(?:codable|init)-/.test(name));
  await t.notThrowsAsync(diagnose(t, programOf(plain, { usesRuntime: false })));
});
