import type { SourceFile } from '../model/source-file.js';
import { limitGarbage } from './engine.js';

/** Outlines take many times the room of their text, so only this much text is kept with them. */
const KEPT_TEXT = 4_000_000;
/** The outline of even the smallest file takes about as much room as that of this much text. */
const LEAST_TEXT = 2000;

const sizeOf = ({ text }: SourceFile) => text.length + LEAST_TEXT;

/** The files that were outlined last. The others are read again when they are needed. */
export class RecentFiles {
  readonly #files = new Map<string, SourceFile>();
  #size = 0;
  #sinceLimiting = 0;

  get(name: string): SourceFile | undefined {
    return this.#files.get(name);
  }

  /** A file that is not needed yet is kept only if there is room: it would push out one that is needed sooner. */
  add(file: SourceFile, { isNeeded = true } = {}): SourceFile {
    if (isNeeded || this.#size + sizeOf(file) <= KEPT_TEXT * 0.9) this.#keep(file);
    this.#sinceLimiting += sizeOf(file);
    if (this.#sinceLimiting > KEPT_TEXT) {
      this.#sinceLimiting = 0;
      limitGarbage();
    }
    return file;
  }

  #keep(file: SourceFile): void {
    this.#size += sizeOf(file);
    if (this.#size > KEPT_TEXT)
      for (const oldest of this.#files.keys()) if (this.#size > KEPT_TEXT * 0.9) this.delete(oldest);
    this.#files.set(file.path, file);
  }

  delete(name: string): void {
    const file = this.#files.get(name);
    if (file) this.#size -= sizeOf(file);
    this.#files.delete(name);
  }
}
