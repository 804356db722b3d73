import test from 'ava';
import { cli, executable, folder, repository } from '../helpers/cli.js';
import { assertCommits, hooked, must } from '../helpers/hook.js';
import { serverFor } from '../helpers/lsp-client.js';

const TEMPLATE = '.flycode/generators/names.liquid';
const FILES = {
  [TEMPLATE]: 'static let names = [{% for p in type.properties %}{{ p.name | literal }}, {% endfor %}]\n',
  'Sources/A.swift': 'struct A {\n    //! generate names\n    let a: Int\n}\n',
};

test('a staged template blocks until its types are regenerated, and an unstaged one does not', (t) => {
  const repo = hooked(t, FILES);
  repo.replace(TEMPLATE, 'names', 'labels');
  repo.replace('Sources/A.swift', /$/, '// A note.\n');
  repo.git('add', 'Sources');
  assertCommits(t, repo.commit());

  repo.git('add', TEMPLATE);
  t.regex(repo.commit().output, /A is stale/);
  must(repo.flycode('regen', '--staged'));
  assertCommits(t, repo.commit());
  t.regex(repo.committed('Sources/A.swift'), /static let labels = \["a", \]/);
});

test('a commit that breaks or deletes a template is blocked, and no source is changed', (t) => {
  const repo = hooked(t, FILES);
  const source = repo.read('Sources/A.swift');
  repo.write(TEMPLATE, '\n{{ type.nope }}\n');
  t.regex(repo.commit('-a').output, /names\.liquid:2: /);
  t.is(repo.flycode('regen').status, 2);
  repo.git('rm', '--force', TEMPLATE);
  t.regex(repo.commit().output, /A\.swift:2:.*names\.liquid/);
  t.is(repo.flycode('regen').status, 2);
  t.is(repo.read('Sources/A.swift'), source);
});

test('generate and eject work with a template, and the nearest one wins', (t) => {
  const project = folder(t, {
    ...FILES,
    [`Sources/${TEMPLATE}`]: 'static let near = true\n',
    'Sources/A.swift': 'struct A {}\n',
  });
  must(project.flycode('generate', 'names', 'Sources/A.swift'));
  must(project.flycode('check'));
  must(project.flycode('eject', 'Sources/A.swift'));
  t.is(project.read('Sources/A.swift'), 'struct A {\n    static let near = true\n}\n');
});

test('a template that is misnamed or unreadable is an error', (t) => {
  const samples = [
    ['Codable.liquid', '', /is the name of a built-in/],
    ['my names.liquid', '', /letters, digits/],
    ['wide.liquid', Buffer.from('\uFEFFtext', 'utf16le'), /UTF-16/],
  ];
  for (const [name, content, reason] of samples) {
    const project = folder(t, { ...FILES, [`.flycode/generators/${name}`]: content });
    const { status, output } = project.flycode('regen');
    t.is(status, 2);
    t.true(output.includes(`${name}:1`), output);
    t.regex(output, reason);
    t.is(project.read('Sources/A.swift'), FILES['Sources/A.swift']);
  }
});

// The spy needs a flag of Node's.
const packageTest = executable ? test.skip : test;

packageTest('LiquidJS is loaded only to render', (t) => {
  const project = folder(t, {
    ...FILES,
    'spy.cjs': 'process.on("exit", () => console.log(Object.keys(require.cache).join()));',
  });
  const loads = (command) => /liquidjs/.test(project.run(process.execPath, ['-r', './spy.cjs', cli, command]).stdout);
  t.true(loads('regen'));
  t.false(loads('check'));
});

test('branches that each add a property, while one changes the template, merge with one regen', (t) => {
  const repo = hooked(t, FILES);
  const commitAdding = (name) => {
    repo.replace('Sources/A.swift', '    let a: Int\n', `$&    let ${name}: Int\n`);
    must(repo.flycode('regen'));
    assertCommits(t, repo.commit('-a'));
  };
  repo.git('switch', '--create', 'side');
  repo.replace(TEMPLATE, 'names', 'labels');
  commitAdding('theirs');
  repo.git('switch', '-');
  commitAdding('ours');
  t.not(repo.git('merge', 'side').status, 0);
  must(repo.flycode('regen'));
  t.regex(repo.read('Sources/A.swift'), /liquid\n +static let labels = \["a", "ours", "theirs", \]\n +\/\/ End/);
  assertCommits(t, repo.commit('-a'));
});

test.serial('an editor offers the templates after `generate`', async (t) => {
  const server = await serverFor(t, repository(t, FILES));
  const file = await server.open('B.swift', 'struct B {\n    //! generate na\n}\n');
  const items = await file.complete(file.before('\n}'));
  t.true(items.some(({ label }) => label === 'names'));
});

test('adopt and audit leave what a template wrote alone, and adopt takes the rest', (t) => {
  const repo = hooked(t, {
    [TEMPLATE]:
      'static func == (lhs: Self, rhs: Self) -> Bool { lhs.a == rhs.a && lhs.b == rhs.b && lhs.c == lhs.c }\n',
    'A.swift': `struct A: Equatable, Encodable {
    //! generate names
    let a, b, c: Int
    func encode(to encoder: Encoder) throws {
        var container = encoder.singleValueContainer()
        try container.encode(a)
    }
}
`,
  });
  must(repo.flycode('audit', '--strict'));
  const { output } = repo.flycode('adopt');
  t.regex(output, /Left the equality of A: a template writes this member/);
  t.regex(output, /Adopted the Codable members of A/);
  must(repo.flycode('check'));
});

test('outside a repository, the templates of a folder above the current one are found', (t) => {
  const project = folder(t, FILES);
  must(project.run(process.execPath, [cli, 'regen'], { cwd: project.at('Sources') }));
  t.regex(project.read('Sources/A.swift'), /static let names/);
});
