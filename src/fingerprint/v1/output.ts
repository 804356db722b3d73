// The v1 output fingerprint. Frozen: stamps that exist depend on every rule here.
import type { Existing, ExistingMembers } from '../../generators/existing.js';
import type { Member } from '../../generators/generator.js';
import type { Access } from '../../swift/access.js';
import { canonical, canonicalMember, canonicalWords } from '../canonical.js';
import { existingOutput, type Output, outputFingerprint, type Reader } from '../output.js';
import { EXIT, withReturnsMarked } from '../returns.js';
import { spellings } from '../spellings.js';

/** SwiftFormat returns the value of a local that is only returned. */
const RETURNED_LOCAL = /\blet\s+(?:aCopy|dict)\s*=/;

const RETURNS_NOTHING = /^[^{]*\)\s*(?:throws\s*)?\{|^\/\/.*outlet asserts/;

/** In a member that returns no value, no formatter writes `return` among its statements, and one there skips the rest. */
function withEarlyExits(code: string): string {
  if (!RETURNS_NOTHING.test(code) || !/\breturn\b(?! nil\s*\})/.test(code)) return code;
  let depth = 0;
  const exits = spellings(code).filter((word) => {
    depth += word === '{' ? 1 : word === '}' ? -1 : 0;
    return word === 'return' && depth <= 1;
  });
  return code + '\nexit'.repeat(exits.length);
}

export const v1Level = (access: string) => access.replace('fileprivate', 'private');

const read: Reader = (code, surroundings) =>
  canonicalMember(canonicalWords(withEarlyExits(code.replace(RETURNED_LOCAL, ''))), surroundings, v1Level);

const ENDINGS = [/super \. init \( (?:dictionary : \w+ )?\)/, /if ! awake \( with : dict \) \{ nil \}/];

/** A person may add the custom-code comment above the end of `init?(dictionary:)`, which was generated all the same. */
function withEndingsRestored(output: Output, members: ExistingMembers): Output {
  const { kind, custom } = [...members.values()].find((each) => each.kind.id === 'dictionaryInit') ?? {};
  if (!kind || custom === undefined) return output;
  const endings = ENDINGS.flatMap((ending) => ending.exec(canonical(custom)) ?? []);
  return new Map([...output, [kind, [output.get(kind), ...endings].join(' ')]]);
}

export function matchesV1Output(stamped: string, members: ExistingMembers, access: Access): boolean {
  const output = existingOutput(members, access, read);
  return outputFingerprint(output) === stamped || outputFingerprint(withEndingsRestored(output, members)) === stamped;
}

/** Whether a member has a hand edit that the v1 fingerprint is blind to, and that regenerating it would undo. */
export function hasEditUnseenByV1({ declaration, generated }: Existing, today: Member | undefined): boolean {
  const wasWidened = declaration.modifiers.includes('fileprivate') && today?.access === 'private';
  const words = withReturnsMarked(spellings(generated));
  return wasWidened || words.some((word, at) => word === EXIT && words[at + 1] !== 'nil');
}
