import type { SourceFile } from '../model/source-file.js';
import { FlycodeError } from '../errors.js';
import { locator } from '../swift/lines.js';

/** Throws, with a message that starts with the line, where a command cannot tell a file's types apart. */
export function requireReadable({ text, outline: { conflicts, damage } }: SourceFile): void {
  const offset = conflicts[0] ?? damage?.offset;
  if (offset === undefined) return;
  const cause =
    conflicts.length > 0 ? 'there is a merge conflict. Run `flycode regen`, or resolve it' : damage?.message;
  throw new FlycodeError(`line ${locator(text)(offset).line}: ${cause ?? ''}.`);
}
