import test from 'ava';
import { folder, repository } from '../helpers/cli.js';
import { generated, must, withCommits } from '../helpers/hook.js';
import { FORGETFUL, found, HELD, staging, STORED, WRONG } from './support/commits.js';
import { compares, type } from './support/models.js';

test('an error exits with 1, and a warning only with --strict', (t) => {
  const place = folder(t, { 'a/Wrong.swift': WRONG, 'b/Forgetful.swift': FORGETFUL.replaceAll(/\bS\b/g, 'T') });
  place.write('b/Binary.swift', Buffer.from([0xff, 0xfe, 0]));
  t.like(place.flycode('audit'), { status: 1, stderr: '' });
  const { status, stdout } = place.flycode('audit', 'b');
  t.is(status, 0);
  t.regex(stdout, /^b\/Forgetful\.swift:2: warning: `x` .* \[forgotten-property\]\n/);
  t.regex(stdout, /\nFound 1 warning in 2 files, of which 1 could not be read\.\n$/);
  t.is(place.flycode('audit', 'b', '--strict').status, 1);
});

test('each format has the place, the severity and the rule', (t) => {
  const place = folder(t, { 'S.swift': FORGETFUL });
  const printed = (format) => must(place.flycode('audit', '--format', format));
  const { findings, ...summary } = JSON.parse(printed('json'));
  const { message, ...finding } = findings[0];
  t.deepEqual(summary, { version: 1, files: 1 });
  t.deepEqual(finding, {
    file: 'S.swift',
    line: 2,
    column: 5,
    type: 'S',
    property: 'x',
    member: '==',
    rule: 'forgotten-property',
    severity: 'warning',
  });
  t.true(
    printed('github').startsWith(`::warning file=S.swift,line=2,col=5,title=flycode (forgotten-property)::${message}`),
  );
  t.is(printed('xcode'), `${place.at('S.swift')}:2:5: warning: ${message} [forgotten-property]\n`);
  const [{ tool, results }] = JSON.parse(printed('sarif')).runs;
  t.like(results, [{ level: 'warning', ruleId: tool.driver.rules[results[0].ruleIndex].id }]);
});

test('an unknown rule is an error of audit alone', (t) => {
  const place = folder(t, { 'S.swift': 'struct S: Codable {\n    var a: Int //! allow wrong-keys\n}\n' });
  t.like(place.flycode('audit'), {
    status: 2,
    stderr: 'S.swift:2:16: error: `wrong-keys` is not a rule. Did you mean `wrong-key`?\n',
  });
  t.is(place.flycode('check').status, 0);
});

test('`==` at file level is found from its type, and excluded files are not reported', (t) => {
  const place = folder(t, {
    'S.swift': type('struct S', 'let x: Int'),
    'Equality.swift': `func == (lhs: S, rhs: S) -> Bool { ${compares('abcd')} }`,
    'Vendor/Wrong.swift': WRONG.replaceAll(/\bS\b/g, 'T'),
    '.flycode.json': '{ "exclude": ["Vendor"] }',
  });
  t.deepEqual(found(place), ['S.swift forgotten-property']);
  for (const name of ['S.swift', 'Equality.swift']) t.deepEqual(found(place, name), ['S.swift forgotten-property']);
});

test('a fault that subclasses inherit is reported once, and not again for a new subclass', (t) => {
  const subclass = (name) => `class ${name}: Base {\noverride func isEqual(to other: Base) -> Bool { a == other.a }\n}`;
  const repo = generated(t, {
    'Base.swift': `class Base: Hashable {
      var a = 0, b = 0
      static func == (lhs: Base, rhs: Base) -> Bool { lhs.isEqual(to: rhs) }
      func isEqual(to other: Base) -> Bool { true }
      func hash(into hasher: inout Hasher) { hasher.combine(b) }
    }`,
    'One.swift': subclass('One'),
  });
  t.deepEqual(found(staging(repo, { 'Two.swift': subclass('Two') }), '--staged'), []);
  t.deepEqual(found(repo), ['Base.swift hash-without-equality']);
});

test('--staged reads the index and --since the disk, and both leave out what the base has', (t) => {
  const repo = generated(t, { 'S.swift': FORGETFUL, 'Root.swift': STORED, 'Held.swift': HELD });
  must(repo.git('mv', 'S.swift', 'Moved.swift'));
  staging(repo, { 'Held.swift': HELD.replace('var n', 'var size = 1\n    var n') });
  repo.write('Held.swift', HELD);
  repo.replace('Moved.swift', 'rhs.b', 'lhs.b');
  t.deepEqual(found(repo, '--staged'), ['Held.swift breaks-stored-data']);
  t.deepEqual(found(repo, '--staged', 'Moved.swift'), []);
  t.deepEqual(found(repo, '--since', 'HEAD'), ['Moved.swift wrong-comparison']);
});

test('init writes settings only where there are none, and ends with what an audit finds', (t) => {
  const repo = withCommits(t, repository(t, { 'S.swift': WRONG }));
  t.regex(must(repo.flycode('init')), /finds 1 error\. Run `flycode audit`[^\n]*\n$/);
  t.deepEqual(JSON.parse(repo.read('.flycode.json')), { audit: 'block' });
  repo.write('.flycode.json', '{}');
  must(repo.flycode('init'));
  t.is(repo.read('.flycode.json'), '{}');
});
