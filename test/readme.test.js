import test from 'ava';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { folder, repository, root } from './helpers/cli.js';
import { runSwift, runtime, swiftTest } from './helpers/swift.js';
import { follow } from './helpers/walkthrough.js';

const readme = fs.readFileSync(`${root}/README.md`, 'utf8');

test("the README's walk from an audit to a blocked commit is what really happens", (t) => {
  const repo = repository(t);
  const commit = () => repo.run('sh', ['-c', 'git add . && git commit -m Start']);
  t.deepEqual(follow(t, 'README.md', repo, commit), ['git commit -qam "Add a language"']);
});

test('so is the tutorial', (t) => {
  const refused = follow(t, 'docs/tutorial.md', folder(t));
  t.deepEqual(refused, ['git commit -qam "Add a language"', 'git commit -qam "Add columns"']);
});

swiftTest("the tutorial's types read what it says they do", async (t) => {
  const repo = folder(t);
  follow(t, 'docs/tutorial.md', repo);
  const main = `import Foundation
let saved = try JSONDecoder().decode(Settings.self, from: Data(#"{"theme":"dark","playsSounds":false}"#.utf8))
let json = #"{"id":7,"sent_at":"1970-01-01T00:01:00Z","from":{"name":"Ann"}}"#
let message = try JSONDecoder().decode(Message.self, from: Data(json.utf8))
print(saved.fontSize, saved.playsSounds, saved.columns, message.id, message.sentAt.timeIntervalSince1970, message.sender)
`;
  const files = Object.fromEntries(['Settings.swift', 'Message.swift'].map((name) => [name, repo.read(name)]));
  t.is(await runSwift(t, { ...files, 'main.swift': main }), '14 false 1 7 60.0 Ann\n');
});

test('the demonstration runs to its end', (t) => {
  const { status, output } = folder(t).run(process.execPath, [`${root}/scripts/demo.js`]);
  t.is(status, 0);
  const signs = ['`playsSounds` is encoded but never decoded', 'Adopted 1 type', 'Settings is stale', '?? "Anonymous"'];
  for (const sign of signs) t.true(output.includes(sign), sign);
});

/** As GitHub makes them from headings. */
const anchorsOf = (text) =>
  Array.from(text.replace(/^```[^]*?^```/gm, '').matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link in the README and the manual leads to a page and a heading', (t) => {
  const manual = fs.readdirSync(`${root}/docs`).filter((name) => name.endsWith('.md'));
  for (const page of ['README.md', ...manual.map((name) => `docs/${name}`)]) {
    const here = pathToFileURL(`${root}/${page}`);
    const prose = fs.readFileSync(here, 'utf8').replace(/^```[^]*?^```/gm, '');
    for (const [link, target, anchor] of prose.matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const file = new URL(target, here);
      const isFound = fs.existsSync(file) && (!anchor || anchorsOf(fs.readFileSync(file, 'utf8')).includes(anchor));
      t.true(isFound, `${page}: ${link}`);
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
