import test from 'ava';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { folder } from '../helpers/cli.js';
import { runSwift, runtime, swiftc, swiftTest } from '../helpers/swift.js';
import { fixtureFiles, linesOf } from './support.js';

const forms = fixtureFiles('archives');
const checks = { ...fixtureFiles('checks'), ...forms };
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
  const sources = Object.entries(checks).map(([name, text]) => [name, `import Runtime; ${text}`]);
  const dir = await swiftc(
    t,
    Object.fromEntries(sources),
    ...flags,
    ...['-I', library, path.join(library, 'Runtime.o'), '-o', 'checks'],
  );
  const env = { ...process.env, SWIFT_BACKTRACE: 'enable=no' };
  const run = (suite) => spawnSync(path.join(dir, 'checks'), [suite], { encoding: 'utf8', env });

  t.true(suites.length > 0);
  for (const suite of suites.filter((name) => name !== 'loss')) {
    const { status, stdout, stderr } = run(suite);
    t.is(status, 0, `${suite}: ${stderr}`);
    t.deepEqual(linesOf(stdout), ['ok'], suite);
    if (suite === 'logging') t.regex(stderr, /Others\.swift:\d+: \[infraTeam\] 100%s of the first handler/);
  }
  const loss = run('loss');
  t.not(loss.status, 0);
  t.regex(loss.stderr, /Fatal error: "things" cannot be archived whole: Unknown is not Codable/);
});

swiftTest("the runtime compiles without a warning in an app's own module in Swift 5 mode", async (t) => {
  const files = { 'FlycodeRuntime.swift': runtime(), ...checks };
  await t.notThrowsAsync(swiftc(t, files, ...strict, '-swift-version', '5', '-typecheck'));
});

swiftTest('archives work alone, beside a project that has its own names for JSON', async (t) => {
  const own = `
    enum JSONValue { case text(String) }
    typealias JSONDictionary = [String: JSONValue]
    protocol DictionaryConvertible {}
    struct DefaultKey {}
    struct LogOwner {}
    func nilEmpty(_ string: String?) -> String? { string }
    extension String { var jsonValue: JSONValue { .text(self) } }`;
  const files = { ...forms, 'Own.swift': own, 'main.swift': 'try forms()' };
  const project = folder(t, files);
  t.is(project.flycode('runtime', 'Archives.swift', '--only', 'archives').status, 0);
  t.deepEqual(linesOf(await runSwift(t, { ...files, 'Archives.swift': project.read('Archives.swift') })), ['ok']);
});

swiftTest('each other part compiles with only what it needs', async (t) => {
  for (const part of ['logging', 'codable', 'defaults']) {
    const { stdout } = folder(t).flycode('runtime', '--only', part);
    t.notRegex(stdout, /FlycodeArchive/);
    await swiftc(t, { 'Runtime.swift': stdout }, '-typecheck', '-parse-as-library');
  }
});
