import test from 'ava';
import fs from 'node:fs';
import { architectureOf, signatureFault, signedAdHoc } from '../../scripts/release/mach-o.js';
import { folder, root } from '../helpers/cli.js';
import { must } from '../helpers/hook.js';
import { actionlint } from '../helpers/programs.js';
import { released } from './support/release.js';

const read = (name) => fs.readFileSync(released(name));

test('every file of the release has its checksum', (t) => {
  const checked = must(folder(t).run('shasum', ['--check', 'SHA256SUMS'], { cwd: released('') }));
  const executables = ['darwin-arm64', 'darwin-x64', 'linux-arm64', 'linux-x64'].map((name) => `flycode-${name}`);
  const names = ['FlycodePlugins.zip', 'LICENSES.txt', ...executables, 'flycode.artifactbundle.zip', 'flycode.vsix'];
  t.is(checked, names.map((name) => `${name}: OK\n`).join(''));
});

for (const architecture of ['arm64', 'x64']) {
  test(`the macOS executable for ${architecture} is one, and each page matches its signature`, (t) => {
    const program = read(`flycode-darwin-${architecture}`);
    t.is(architectureOf(program), architecture);
    t.is(signatureFault(program), undefined);
    t.is(signatureFault(Buffer.concat([program, Buffer.alloc(1)])), 'its signature does not end where the file does');
    program[4096 * 1000] ^= 1;
    t.is(signatureFault(program), 'the hash of page 1000 is wrong');
  });

  test(`each executable for ${architecture} holds the addons of its own platform`, (t) => {
    for (const platform of [`darwin-${architecture}`, `linux-${architecture}`]) {
      const program = read(`flycode-${platform}`);
      for (const name of ['tree-sitter', 'tree-sitter-swift']) {
        const addon = fs.readFileSync(`${root}/node_modules/${name}/prebuilds/${platform}/${name}.node`);
        t.true(program.includes(addon), `${name} in ${platform}`);
      }
    }
  });
}

test('the Linux executables have the right architecture', (t) => {
  const [AARCH64, X86_64] = [183, 62];
  const machineOf = (name) => read(name).readUInt16LE(18);
  t.deepEqual([machineOf('flycode-linux-arm64'), machineOf('flycode-linux-x64')], [AARCH64, X86_64]);
});

test("our signature is the one that Bun's own signer writes", (t) => {
  const program = read('flycode-darwin-arm64');
  t.true(signedAdHoc(program, 'a.out').equals(program));
});

test('actionlint accepts the workflows, and would notice a mistake', (t) => {
  const lint = (input) => folder(t).run(actionlint.path, ['-'], { input });
  for (const name of fs.readdirSync(`${root}/.github/workflows`)) {
    const workflow = fs.readFileSync(`${root}/.github/workflows/${name}`, 'utf8');
    t.like(lint(workflow), { status: 0, output: '' });
    t.regex(lint(workflow.replace('${{ ', '${{ no')).output, /undefined variable/);
  }
});
