// Packs editors/vscode as a .vsix file.
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { bundled, licencesOf, version } from '../bundling.js';

const SOURCE = 'editors/vscode';

export async function buildExtension({ release, scratch }) {
  const folder = path.join(scratch, 'extension');
  const at = (name) => path.join(folder, name);
  const bundle = await build({
    ...bundled,
    entryPoints: [`${SOURCE}/src/extension.ts`],
    outfile: at('extension.js'),
    format: 'cjs',
    external: ['vscode'],
    minify: true,
  });
  fs.writeFileSync(at('THIRD-PARTY-LICENSES.txt'), licencesOf([bundle]));
  for (const name of ['README.md', 'syntaxes']) fs.cpSync(path.join(SOURCE, name), at(name), { recursive: true });
  for (const name of ['LICENSE', 'flycode.schema.json']) fs.cpSync(name, at(name));

  // The manifest has another name in the source, where a package.json would hide the project's own from the tools.
  const manifest = JSON.parse(fs.readFileSync(`${SOURCE}/manifest.json`, 'utf8'));
  const files = fs.readdirSync(folder);
  fs.writeFileSync(at('package.json'), JSON.stringify({ ...manifest, version, files }, undefined, 2));
  await createVSIX({
    cwd: folder,
    packagePath: path.join(release, 'flycode.vsix'),
    dependencies: false,
    allowMissingRepository: true,
  });
}
