// Checks and makes the ad hoc signature of a macOS program, which is a SHA-256 hash of each page before it.
// Apple's `codesign` runs only on macOS. The program's own numbers are little-endian, the signature's big-endian.
import { hash } from 'node:crypto';

const ARCHITECTURES = { 0x0100000c: 'arm64', 0x01000007: 'x64' };
const Command = { segment: 0x19, signature: 0x1d };
const Magic = { program: 0xfeedfacf, signature: 0xfade0cc0, directory: 0xfade0c02 };
const PAGE_BITS = 12;
const HASH_SIZE = 32;

/** Where each field is in a code directory of version 0x20400. */
const Field = {
  magic: 0,
  length: 4,
  version: 8,
  flags: 12,
  hashes: 16,
  identifier: 20,
  pages: 28,
  signedLength: 32,
  hashSize: 36,
  hashType: 37,
  pageBits: 39,
  codeLength: 72,
  codeFlags: 80,
  end: 88,
};

export const architectureOf = (program) =>
  program.readUInt32LE(0) === Magic.program ? ARCHITECTURES[program.readUInt32LE(4)] : undefined;

/** Views of the load commands: writing to one changes the program. */
function* commandsOf(program) {
  for (let left = program.readUInt32LE(16), at = 32; left > 0; left--) {
    const command = program.subarray(at, at + program.readUInt32LE(at + 4));
    yield command;
    at += command.length;
  }
}

const findCommand = (program, kind, name = '') =>
  [...commandsOf(program)].find(
    (command) => command.readUInt32LE(0) === kind && command.toString('latin1', 8, 24).startsWith(name),
  );

function pageHashes(signed, pageBits) {
  const size = 2 ** pageBits;
  const pageAt = (index) => signed.subarray(index * size, (index + 1) * size);
  return Array.from({ length: Math.ceil(signed.length / size) }, (_, index) => hash('sha256', pageAt(index), 'buffer'));
}

/** Why macOS would reject the program's signature, if it would. */
export function signatureFault(program) {
  const command = findCommand(program, Command.signature);
  if (!command) return 'it has no signature';
  const start = command.readUInt32LE(8);
  const signature = program.subarray(start);
  if (signature.length !== command.readUInt32LE(12)) return 'its signature does not end where the file does';
  if (signature.readUInt32BE(0) !== Magic.signature) return 'its signature is not where its header says';
  const directory = signature.subarray(signature.readUInt32BE(16));
  if (directory.readUInt32BE(Field.magic) !== Magic.directory) return 'its signature has no code directory';

  const hashes = pageHashes(program.subarray(0, start), directory[Field.pageBits]);
  const coversAll =
    directory.readUInt32BE(Field.signedLength) === start && directory.readUInt32BE(Field.pages) === hashes.length;
  if (!coversAll) return 'its signature does not cover the whole file';
  const stored = directory.subarray(directory.readUInt32BE(Field.hashes));
  const wrong = hashes.findIndex(
    (each, page) => !each.equals(stored.subarray(page * HASH_SIZE, (page + 1) * HASH_SIZE)),
  );
  return wrong < 0 ? undefined : `the hash of page ${wrong} is wrong`;
}

/** The program with its signature replaced by an ad hoc one, such as Apple's linker writes. */
export function signedAdHoc(program, identifier) {
  const start = findCommand(program, Command.signature).readUInt32LE(8);
  const signed = Buffer.from(program.subarray(0, start));
  const directory = directoryHeader(signed, identifier);
  const index = Buffer.alloc(20);
  const length = index.length + directory.readUInt32BE(Field.length);
  // One entry follows, of kind 0: the code directory.
  [Magic.signature, length, 1, 0, index.length].forEach((word, place) => index.writeUInt32BE(word, place * 4));

  // The header is hashed too, so the lengths that it holds are set first.
  findCommand(signed, Command.signature).writeUInt32LE(length, 12);
  const lastSegment = findCommand(signed, Command.segment, '__LINKEDIT');
  const sizeInFile = start + length - Number(lastSegment.readBigUInt64LE(40));
  lastSegment.writeBigUInt64LE(BigInt(Math.ceil(sizeInFile / 2 ** PAGE_BITS) * 2 ** PAGE_BITS), 32);
  lastSegment.writeBigUInt64LE(BigInt(sizeInFile), 48);
  return Buffer.concat([signed, index, directory, ...pageHashes(signed, PAGE_BITS)]);
}

function directoryHeader(signed, identifier) {
  const [AD_HOC, BY_LINKER, SHA_256, MAIN_PROGRAM] = [0x2, 0x20000, 2, 1n];
  const header = Buffer.concat([Buffer.alloc(Field.end), Buffer.from(`${identifier}\0`)]);
  const pages = Math.ceil(signed.length / 2 ** PAGE_BITS);
  const words = {
    magic: Magic.directory,
    length: header.length + pages * HASH_SIZE,
    version: 0x20400,
    flags: AD_HOC | BY_LINKER,
    hashes: header.length,
    identifier: Field.end,
    pages,
    signedLength: signed.length,
  };
  for (const [name, word] of Object.entries(words)) header.writeUInt32BE(word, Field[name]);
  header[Field.hashSize] = HASH_SIZE;
  header[Field.hashType] = SHA_256;
  header[Field.pageBits] = PAGE_BITS;
  header.writeBigUInt64BE(findCommand(signed, Command.segment, '__TEXT').readBigUInt64LE(48), Field.codeLength);
  header.writeBigUInt64BE(MAIN_PROGRAM, Field.codeFlags);
  return header;
}
