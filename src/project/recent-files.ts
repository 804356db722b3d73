import type { SourceFile } from '../model/source-file.js';

/** Outlines take many times the room of their text, so only this much text is kept with them. */
const KEPT_TEXT = 4_000_000;
/** The outline of even the smallest file takes about as much room as that of this much text. */
const LEAST_TEXT = 2000;

const COLLECTS_ABOVE_BYTES = 220_000_000;

/** The files that were outlined last. The others are read again when they are needed. */
export class RecentFiles {
  readonly #files = new Map<string, SourceFile>();
  #size = 0;
  #addedSinceCollection = 0;

  get(name: string): SourceFile | undefined {
    return this.#files.get(name);
  }

  add(file: SourceFile): SourceFile {
    this.#size += file.text.length + LEAST_TEXT;
    if (this.#size > KEPT_TEXT)
      for (const oldest of this.#files.keys()) if (this.#size > KEPT_TEXT * 0.9) this.delete(oldest);
    this.#files.set(file.path, file);
    this.#addedSinceCollection += file.text.length + LEAST_TEXT;
    if (this.#addedSinceCollection > KEPT_TEXT) this.#collectGarbage();
    return file;
  }

  /** Where a machine has the memory, the executable's engine lets dropped outlines pile up to twice what Node does. */
  #collectGarbage(): void {
    this.#addedSinceCollection = 0;
    if (typeof Bun !== 'undefined' && process.memoryUsage.rss() > COLLECTS_ABOVE_BYTES) Bun.gc(true);
  }

  delete(name: string): void {
    const file = this.#files.get(name);
    if (file) this.#size -= file.text.length + LEAST_TEXT;
    this.#files.delete(name);
  }
}
