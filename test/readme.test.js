import test from 'ava';
import fs from 'node:fs';
import { folder, repository, root } from './helpers/cli.js';
import { runSwift, runtime, swiftTest } from './helpers/swift.js';

const readme = fs.readFileSync(`${root}/README.md`, 'utf8');
const blocks = (language) =>
  [...readme.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, text]) => text);

test("the README's example and its blocked commit are what really happens", (t) => {
  const [before, after] = blocks('swift');
  const repo = repository(t, { 'Person.swift': before });
  repo.flycode('regen');
  t.is(repo.read('Person.swift'), after);
  repo.flycode('init');
  repo.git('add', '.');
  t.is(repo.git('commit', '-m', 'Add Person').status, 0);
  repo.replace('Person.swift', '"full_name"\n', '$&    var email: String?\n');
  const outputs = [
    repo.git('commit', '-am', 'Email'),
    repo.flycode('regen', 'Person.swift'),
    repo.git('commit', '-qam', 'Email'),
  ];
  t.deepEqual(
    outputs.map(({ output }) => output),
    blocks('console')[0]
      .split(/^\$ .*\n/m)
      .slice(1),
  );
  t.deepEqual(
    outputs.map(({ status }) => status),
    [1, 0, 0],
  );
});

test('the demonstration runs to its end', (t) => {
  const { status, output } = folder(t).run(process.execPath, [`${root}/scripts/demo.js`]);
  t.is(status, 0);
  t.regex(output, /Person is stale: `email`/);
});

test('every link in the README and the manual leads to a page', (t) => {
  const pages = ['README.md', ...fs.readdirSync(`${root}/docs`).map((name) => `docs/${name}`)];
  for (const page of pages) {
    for (const [, target] of fs.readFileSync(`${root}/${page}`, 'utf8').matchAll(/\]\(([\w./-]+\.(?:md|json))/g)) {
      t.true(fs.existsSync(new URL(target, `file://${root}/${page}`)), `${page}: ${target}`);
    }
    t.true(page === 'README.md' || readme.includes(`(${page})`), page);
  }
});

swiftTest('the sample app compiles and runs once it is generated', async (t) => {
  const app = folder(t);
  fs.cpSync(`${root}/fixtures/sample-app/Sources/Sample`, app.dir, { recursive: true });
  app.flycode('regen');
  const files = Object.fromEntries(fs.readdirSync(app.dir).map((name) => [name, app.read(name)]));
  t.is(await runSwift(t, { ...files, 'FlycodeRuntime.swift': runtime() }), 'Anonymous\nOslo\n');
});
