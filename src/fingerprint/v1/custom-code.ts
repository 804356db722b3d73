// Custom code under a v1 stamp, or none. Such a stamp says nothing of it, so it is told by its shape. Frozen.
import { mutates, uses } from '../../generators/custom-code.js';
import type { Existing, ExistingMembers } from '../../generators/existing.js';

/** By member: every ending that it was ever given, without white space, and the member that writes what it reads. */
const ENDINGS: Readonly<Record<string, readonly [shape: RegExp, writer?: string]>> = {
  dictionaryInit: [
    /^(?:super\.init\((?:dictionary:(?:dict|superDict))?\))?(?:if!awake\(with:dict\)\{returnnil\})?$/,
    'dictionaryRepresentation',
  ],
  coderInit: [/^super\.init\((?:coder:aDecoder)?\)$/, 'coderEncode'],
  decode: [
    /^(?:trysuper\.init\(from:(?:decoder|container\.superDecoder\(forKey:\.\w+\))\)|super\.init\(\))$/,
    'encode',
  ],
  init: [/^super\.init\((?:`?([^:,()`]+)`?:`?\1`?,?)*\)$/],
};

/** `inherits` says whether the superclass has this initializer too. */
export function looksLikeEnding(
  { kind, custom = '' }: Existing,
  all: ExistingMembers,
  inherits: () => boolean,
): boolean {
  const [shape, writerId] = ENDINGS[kind.id] ?? [];
  const code = custom.replace(/\s+/g, '');
  if (!shape?.test(code)) return false;
  if (!code.startsWith('super.init()')) return true;
  // The plain call is flycode's only if it was written while the superclass had nothing to read.
  const writer = [...all.values()].find((each) => each.kind.id === writerId);
  if (inherits()) return writer !== undefined && !writer.declaration.modifiers.includes('override');
  return kind.id !== 'coderInit' && kind.id !== 'init';
}

/** Whether custom code has come to need a local, or a raw type, that the generated code above it lacks. */
export function lacksLocal({ kind, generated, custom: text }: Existing): boolean {
  if (text === undefined || !/dict|container|case/.test(text.replace('return dict', ''))) return false;
  const custom = { text };
  if (kind.id === 'codingKeys') return /^\s*case\b/m.test(text) && !generated.includes('String');
  if (kind.id === 'decode' || kind.id === 'encode')
    return uses(custom, 'container') && !/\bcontainer\s*=/.test(generated);
  return (
    /^(?:dictionaryRepresentation|multipart)$/.test(kind.id) &&
    mutates(custom, 'dict') &&
    !/\bvar\s+dict\b/.test(generated)
  );
}
