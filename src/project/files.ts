// Reading and replacing a person's files without losing a byte.
import { isUtf8 } from 'node:buffer';
import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { errorCode, errorMessage, FlycodeError } from '../errors.js';
import { locator, type Position } from '../swift/lines.js';

export const MAX_SOURCE_BYTES = 20 * 1024 * 1024;

/** A file that cannot be read or written. The message has the cause and the remedy, but not the file's name. */
export class FileError extends FlycodeError {
  constructor(
    readonly reason: string,
    readonly position: Position = { line: 1, column: 1 },
  ) {
    super(reason);
  }
}

export function refuseIfTooLarge(size: number): void {
  if (size > MAX_SOURCE_BYTES)
    throw new FileError('it is over the limit of 20 MB. Split it, or add it to `exclude` in .flycode.json');
}

/** The text of a source, with any byte-order mark, so that writing it back gives the same bytes. */
export function decodeSource(bytes: Buffer): string {
  refuseIfTooLarge(bytes.length);
  const start = bytes.toString('latin1', 0, 4);
  const wide = /^(?:\xFF\xFE\0\0|\0\0\xFE\xFF)/.test(start)
    ? 'UTF-32'
    : /^(?:\xFF\xFE|\xFE\xFF|[^\0]\0[^\0]\0|\0[^\0]\0[^\0])/.test(start) && 'UTF-16';
  if (wide) throw new FileError(`it is ${wide}, and Swift sources must be UTF-8. Save it as UTF-8`);
  const text = bytes.toString();
  if (isUtf8(bytes)) return text;
  throw new FileError('it is not valid UTF-8. Save it as UTF-8', locator(text)(text.indexOf('\uFFFD')));
}

export const NO_SUCH_FILE = 'there is no such file';

/** Undefined where the work throws a `FileError`. */
export function unlessUnreadable<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

export function readBytes(file: string): Buffer {
  const bytes = readIfPresent(file);
  if (!bytes) throw new FileError(NO_SUCH_FILE);
  return bytes;
}

export function readIfPresent(file: string): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) throw new FileError('it is not a regular file');
    refuseIfTooLarge(stats.size);
    return fs.readFileSync(descriptor);
  } catch (error) {
    if (error instanceof FileError) throw error;
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw new FileError(`it cannot be read (${systemReason(error)}). Check its permissions`);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

const systemReason = (error: unknown) => errorMessage(error).replace(/^\w+: |, .*$/gs, '');

function naming<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof FileError) error.message = `${file}: ${error.reason}.`;
    throw error;
  }
}

/** Throws a `FileError` that names the file. */
export const readSource = (file: string): string => naming(file, () => decodeSource(readBytes(file)));

/** The id that git would give these bytes. */
export const blobId = (bytes: Buffer) => hash('sha1', Buffer.concat([Buffer.from(`blob ${bytes.length}\0`), bytes]));

/** Replaces a file in one step, through any symbolic link and with its mode, unless it no longer holds `before`. */
export function replaceFile(file: string, before: string, after: string): void {
  if (after === before) return;
  naming(file, () => {
    let temporary: string | undefined;
    try {
      const target = fs.realpathSync.native(file);
      const { mode, uid, gid } = fs.statSync(target);
      fs.accessSync(target, fs.constants.W_OK);
      temporary = path.join(path.dirname(target), `.flycode-${process.pid}-${Date.now().toString(36)}.tmp`);
      fs.writeFileSync(temporary, after, { flag: 'wx', mode: 0o600 });
      if (process.getuid?.() === 0) fs.chownSync(temporary, uid, gid);
      fs.chmodSync(temporary, mode & 0o7777);
      if (!readBytes(target).equals(Buffer.from(before)))
        throw new FileError('it changed while flycode was working on it. Run the command again');
      fs.renameSync(temporary, target);
    } catch (error) {
      if (temporary) fs.rmSync(temporary, { force: true });
      throw error instanceof FileError
        ? error
        : new FileError(`it cannot be written (${systemReason(error)}). Check that it and its folder are writable`);
    }
  });
}
