import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';

const filesIn = (folder, options) =>
  fs
    .readdirSync(folder, options)
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .sort();

/** Packs a folder under its own name. A fixed date keeps the checksum the same for the same files. */
export async function zipFolder(folder, archive) {
  const zip = new ZipFile();
  for (const name of filesIn(folder, { recursive: true })) {
    const options = { mtime: new Date(2000, 0, 1), forceDosTimestamp: true };
    zip.addFile(path.join(folder, name), `${path.basename(folder)}/${name}`, options);
  }
  zip.end();
  await pipeline(zip.outputStream, fs.createWriteStream(archive));
}

export const checksumOf = (file) => hash('sha256', fs.readFileSync(file));

/** In the format that `shasum --check` reads. */
export function writeChecksums(folder) {
  const lines = filesIn(folder).map((name) => `${checksumOf(path.join(folder, name))}  ${name}\n`);
  fs.writeFileSync(path.join(folder, 'SHA256SUMS'), lines.join(''));
}
