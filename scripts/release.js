// `npm run release`: writes the executables, the SwiftPM package and the VS Code extension to release/.
//
//     --this-machine      only this machine's executable, and nothing else
//     --url URL           the address that the files will be published under, for the SwiftPM package to download from
//     --bun FILE          a Bun of your own build, to use for this machine's executable
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { installTools } from './install-tools.js';
import { thisMachine, PLATFORMS } from './release/platforms.js';

const { values: options } = parseArgs({
  options: { 'this-machine': { type: 'boolean' }, url: { type: 'string' }, bun: { type: 'string' } },
});
if (options.url !== undefined && URL.parse(options.url)?.protocol !== 'https:') {
  throw new Error(`SwiftPM downloads only from https addresses, and --url is ${options.url}.`);
}

// Without --force, npm refuses the packages that hold another system's Bun.
installTools('scripts/release', '--force');
const { buildExecutables } = await import('./release/executables.js');
const { buildSwiftPackage } = await import('./release/swift-package.js');
const { buildExtension } = await import('./release/extension.js');
const { writeChecksums } = await import('./release/archives.js');

const release = path.resolve('release');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'flycode-release-'));
process.once('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
fs.rmSync(release, { recursive: true, force: true });
fs.mkdirSync(release);

const platforms = options['this-machine'] ? [thisMachine()] : PLATFORMS;
await buildExecutables({ release, scratch, platforms, ownBun: options.bun && path.resolve(options.bun) });
if (!options['this-machine']) {
  await Promise.all([buildSwiftPackage({ release, scratch, url: options.url }), buildExtension({ release, scratch })]);
}
writeChecksums(release);
for (const name of fs.readdirSync(release)) console.log(`release/${name}`);
