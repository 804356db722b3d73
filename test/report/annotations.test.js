import Ajv from 'ajv';
import test from 'ava';
import { createRequire } from 'node:module';
import path from 'node:path';
import { FORMATTERS } from '#src/report/formats';

const { github, sarif, xcode } = FORMATTERS;

const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
delete process.env.GITHUB_WORKSPACE;

const stale = {
  file: 'Sources/Person.swift',
  line: 3,
  type: 'Person',
  verdict: 'stale',
  message: 'Person is stale: `email` is not in its generated code',
  diff: ['+ self.email = email'],
};
const awkward = {
  file: 'a:b/100%, é #1?\n.swift',
  line: 2,
  column: 7,
  type: null,
  verdict: 'error',
  message: '50%0A: a, b\r\n::warning::c',
  diff: [],
};
const report = (...findings) => ({ files: 2, types: 1, findings });

function schemaErrors(log) {
  const ajv = new Ajv({ schemaId: 'auto', format: 'full', allErrors: true, validateSchema: false, meta: false });
  ajv.validate(schema, log);
  return ajv.errors ?? [];
}

test('github: a finding is one command, with its remedy and its diff', (t) => {
  t.is(
    github(report(stale)),
    '::error file=Sources/Person.swift,line=3,title=flycode (stale)::' +
      'Person is stale: `email` is not in its generated code. Run `flycode regen`.%0A+ self.email = email\n',
  );
});

test('github: names and messages stay text', (t) => {
  t.is(
    github(report(awkward)),
    '::error file=a%3Ab/100%25%2C é #1?%0A.swift,line=2,col=7,title=flycode (error)::50%250A: a, b%0D%0A::warning::c\n',
  );
});

test.serial('github and sarif: paths start at the workspace when a step runs in a folder of it', (t) => {
  t.teardown(() => delete process.env.GITHUB_WORKSPACE);
  process.env.GITHUB_WORKSPACE = path.dirname(process.cwd());
  const file = `${path.basename(process.cwd())}/Sources/Person.swift`;
  t.true(github(report(stale)).startsWith(`::error file=${file},`));
  t.true(sarif(report(stale)).includes(`"uri": "${encodeURI(file)}"`));
  process.env.GITHUB_WORKSPACE = '/elsewhere';
  t.true(github(report(stale)).startsWith('::error file=Sources/Person.swift,'));
});

test('xcode: one line for each finding, with a full path', (t) => {
  t.deepEqual(xcode(report(stale, awkward)).split('\n'), [
    `${path.resolve(stale.file)}:3:1: error: ${stale.message}. Run \`flycode regen\`.`,
    `${path.resolve('a:b/100%, é #1? .swift')}:2:7: error: 50%0A: a, b ::warning::c`,
    '',
  ]);
});

test('github and xcode print nothing when all is fresh', (t) => {
  t.is(github(report()) + xcode(report()), '');
});

test('sarif: logs with no findings, and with every verdict, fit the 2.1.0 schema', (t) => {
  const all = ['missing', 'stale', 'edited', 'conflict'].map((verdict) => ({ ...stale, verdict }));
  t.deepEqual(schemaErrors(JSON.parse(sarif(report()))), []);
  const log = JSON.parse(sarif(report(...all, awkward)));
  t.deepEqual(schemaErrors(log), []);
  const [{ tool, results }] = log.runs;
  for (const { ruleId, ruleIndex } of results) t.is(tool.driver.rules[ruleIndex].id, ruleId);

  results[0].locations[0].physicalLocation.artifactLocation.uri = awkward.file;
  t.not(schemaErrors(log).length, 0, 'the schema would have caught a name that was not encoded');
});

test('sarif: code in a message is neither a placeholder nor a link', (t) => {
  const diff = ['+ init(ids: [Int]) { // {0}', '+ ids = [Int](other)'];
  const { text } = JSON.parse(sarif(report({ ...stale, diff }))).runs[0].results[0].message;
  t.deepEqual(text.split('\n').slice(1), ['+ init(ids: [Int]) {{ // {{0}}', '+ ids = \\[Int\\](other)']);
});

test('sarif: a location is a relative URI that decodes to the file', (t) => {
  const { artifactLocation, region } = JSON.parse(sarif(report(awkward))).runs[0].results[0].locations[0]
    .physicalLocation;
  t.is(decodeURIComponent(new URL(artifactLocation.uri, 'file:///').pathname), `/${awkward.file}`);
  t.deepEqual(region, { startLine: 2, startColumn: 7 });
});
