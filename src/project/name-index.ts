/** Which files have which of the keys of `entities/names.ts`. */
export class NameIndex {
  readonly #keys = new Map<string, readonly string[]>();
  readonly #paths = new Map<string, string[]>();

  /** With no keys, forgets the file. */
  set(path: string, keys: readonly string[] = []): void {
    for (const key of this.#keys.get(path) ?? [])
      this.#paths.set(
        key,
        this.pathsWith(key).filter((each) => each !== path),
      );
    this.#keys.set(path, keys);
    for (const key of keys) {
      const paths = this.#paths.get(key);
      if (paths) paths.push(path);
      else this.#paths.set(key, [path]);
    }
  }

  keysOf(path: string): readonly string[] {
    return this.#keys.get(path) ?? [];
  }

  pathsWith(key: string): readonly string[] {
    return this.#paths.get(key) ?? [];
  }
}
