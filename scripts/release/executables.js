// Compiles flycode, with the files that it ships, into a copy of Bun for each platform.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleForBun } from './bundle.js';
import { executableLicences } from './licences.js';
import { architectureOf, signatureFault, signedAdHoc } from './mach-o.js';
import { executableName, thisMachine } from './platforms.js';

const bunOf = (platform) => fileURLToPath(new URL(`node_modules/${platform.bun}/bin/bun`, import.meta.url));

/** What the package ships beside its code. */
const shipped = JSON.parse(fs.readFileSync('package.json', 'utf8')).files.filter((name) => name !== 'dist');

export async function buildExecutables({ release, scratch, platforms, ownBun }) {
  const folder = path.join(scratch, 'executable');
  const licences = executableLicences(await bundleForBun(folder));
  for (const place of [folder, release]) fs.writeFileSync(path.join(place, 'LICENSES.txt'), licences);
  for (const name of ['package.json', ...shipped]) fs.cpSync(name, path.join(folder, name), { recursive: true });

  for (const platform of platforms) {
    const file = path.join(release, executableName(platform));
    placeAddons(folder, platform);
    compile(folder, platform, (platform === thisMachine() && ownBun) || bunOf(platform));
    fs.copyFileSync(path.join(folder, 'flycode'), file);
    fs.rmSync(path.join(folder, 'flycode'));
    if (platform.name.startsWith('darwin')) sign(file, platform);
  }
}

function placeAddons(folder, { name }) {
  const grammars = path.join(folder, 'dist/grammar');
  fs.rmSync(grammars, { recursive: true, force: true });
  fs.cpSync(`node_modules/tree-sitter-swift/prebuilds/${name}`, path.join(grammars, name), { recursive: true });
  fs.cpSync(`node_modules/tree-sitter/prebuilds/${name}/tree-sitter.node`, path.join(folder, 'dist/tree-sitter.node'));
}

function compile(folder, platform, bun) {
  const assets = fs.readdirSync(folder).filter((name) => name !== 'flycode.cjs');
  const flags = [
    '--compile',
    '--bytecode',
    // Otherwise a `.env` or `bunfig.toml` in the user's repository could change what runs.
    '--no-compile-autoload-dotenv',
    '--no-compile-autoload-bunfig',
    `--target=bun-${platform.name}`,
    // Without this, Bun downloads one.
    `--compile-executable-path=${bun}`,
    ...assets.map((name) => `--asset=${name}`),
    '--outfile=flycode',
  ];
  execFileSync(bunOf(thisMachine()), ['build', ...flags, 'flycode.cjs'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 2],
  });
}

/** macOS kills a program whose signature is wrong. Bun signs for arm64, and leaves its own stale one on x64. */
function sign(file, platform) {
  let program = fs.readFileSync(file);
  if (signatureFault(program)) fs.writeFileSync(file, (program = signedAdHoc(program, 'flycode')));
  const fault = signatureFault(program);
  if (fault) throw new Error(`${file} would not start on macOS: ${fault}.`);
  const architecture = architectureOf(program);
  if (`darwin-${architecture}` !== platform.name) throw new Error(`${file} is a program for ${architecture}.`);
}
