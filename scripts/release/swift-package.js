// The SwiftPM artifact bundle, and the package of plugins that runs it.
import fs from 'node:fs';
import path from 'node:path';
import { version } from '../bundling.js';
import { checksumOf, zipFolder } from './archives.js';
import { executableName, PLATFORMS } from './platforms.js';

const BUNDLE = 'flycode.artifactbundle';
const PACKAGE = 'FlycodePlugins';

/** The package in release/ holds the bundle. With a `url`, there is also a small one that downloads it from there. */
export async function buildSwiftPackage({ release, scratch, url }) {
  const bundle = path.join(copyPlugins(release), BUNDLE);
  writeBundle(release, bundle);
  const archive = path.join(release, `${BUNDLE}.zip`);
  await zipFolder(bundle, archive);
  if (url === undefined) return;

  const downloading = copyPlugins(scratch);
  const manifest = path.join(downloading, 'Package.swift');
  fs.writeFileSync(manifest, withDownload(fs.readFileSync(manifest, 'utf8'), url, checksumOf(archive)));
  await zipFolder(downloading, path.join(release, `${PACKAGE}.zip`));
}

function copyPlugins(parent) {
  const folder = path.join(parent, PACKAGE);
  for (const name of ['Package.swift', 'Plugins']) {
    fs.cpSync(path.join('swiftpm', name), path.join(folder, name), { recursive: true });
  }
  fs.cpSync('LICENSE', path.join(folder, 'LICENSE'));
  return folder;
}

function writeBundle(release, bundle) {
  const variants = PLATFORMS.map((platform) => ({
    path: `${platform.name}/flycode`,
    supportedTriples: platform.triples,
  }));
  for (const platform of PLATFORMS) {
    fs.mkdirSync(path.join(bundle, platform.name), { recursive: true });
    fs.linkSync(path.join(release, executableName(platform)), path.join(bundle, platform.name, 'flycode'));
  }
  fs.cpSync(path.join(release, 'LICENSES.txt'), path.join(bundle, 'LICENSES.txt'));
  const info = { schemaVersion: '1.0', artifacts: { flycode: { type: 'executable', version, variants } } };
  fs.writeFileSync(path.join(bundle, 'info.json'), `${JSON.stringify(info, undefined, 2)}\n`);
}

function withDownload(manifest, url, checksum) {
  const local = `path: "${BUNDLE}"`;
  if (!manifest.includes(local)) throw new Error(`swiftpm/Package.swift no longer says \`${local}\`.`);
  // Parsing leaves no quote or backslash in the address, so it is safe in a Swift string.
  const { href } = new URL(BUNDLE + '.zip', url.replace(/\/?$/, '/'));
  return manifest.replace(local, () => `url: "${href}", checksum: "${checksum}"`);
}
