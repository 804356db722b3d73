import test from 'ava';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root } from './helpers/cli.js';
import { runtime, swiftc, swiftTest } from './helpers/swift.js';

const fixtures = path.join(root, 'fixtures/runtime');
const checks = Object.fromEntries(
  fs.readdirSync(fixtures).map((name) => [name, fs.readFileSync(path.join(fixtures, name), 'utf8')]),
);
const suites = [...checks['main.swift'].matchAll(/"([a-z-]+)": /g)].map(([, name]) => name);
const strict = ['-whole-module-optimization', '-Onone'];

test('the runtime names itself, imports only Foundation and has no marker or directive', (t) => {
  t.regex(runtime(), /^\/\/.*FlycodeRuntime/);
  t.deepEqual(runtime().match(/^ *import .*/gm), ['import Foundation']);
  t.notRegex(runtime(), /\/\/ ?!|\/\/ (MARK: - )?Generated|\/\/ Begin outlet|fingerprint/);
});

// The checks are a module of their own, so whatever they use must be public.
swiftTest('the runtime behaves as documented, used from another module in Swift 6 mode', async (t) => {
  const flags = [...strict, '-swift-version', '6'];
  const library = await swiftc(
    t,
    { 'FlycodeRuntime.swift': runtime() },
    ...flags,
    ...['-parse-as-library', '-module-name', 'Runtime', '-emit-module', '-c', '-o', 'Runtime.o'],
  );
  const sources = Object.entries(checks).map(([name, text]) => [name, `import Runtime\n${text}`]);
  const dir = await swiftc(
    t,
    Object.fromEntries(sources),
    ...flags,
    ...['-I', library, path.join(library, 'Runtime.o'), '-o', 'checks'],
  );

  t.true(suites.length > 0);
  for (const suite of suites) {
    const { status, stdout, stderr } = spawnSync(path.join(dir, 'checks'), [suite], { encoding: 'utf8' });
    t.is(status, 0, `${suite}: ${stderr}`);
    t.deepEqual([...new Set(stdout.trimEnd().split('\n'))], ['ok'], suite);
    if (suite === 'logging') t.regex(stderr, /Others\.swift:\d+: \[infraTeam\] 100%s of the first handler/);
  }
});

swiftTest("the runtime compiles without a warning in an app's own module in Swift 5 mode", async (t) => {
  const files = { 'FlycodeRuntime.swift': runtime(), ...checks };
  await t.notThrowsAsync(swiftc(t, files, ...strict, '-swift-version', '5', '-typecheck'));
});
