// Whether generated code can use what the runtime has gained since flycode 0.1: its copier, and weak references.
import { Key } from '../../model/lookup-keys.js';
import type { Located } from '../../model/source-file.js';
import type { Context } from '../generator.js';

/**
 * The project's own runtime decides. Where it has none, as when a library supplies it, code that archives a copy or a
 * weak reference in the older way shows that the runtime is older.
 */
export function hasCurrentRuntime(context: Context, type: Located): boolean {
  const { resolver } = context.hierarchy;
  if (resolver.has(Key.declares('FlycodeCopier'))) return true;
  if (resolver.has(Key.declares('FlycodeArchive')) || resolver.has(Key.declares('DictionaryConvertible'))) return false;
  const code = generatedCode(context, type, 'copy') + generatedCode(context, type, 'coderEncode');
  if (/\bFlycodeCopier\b|\bencodeReference\(/.test(code)) return true;
  const archivesWeak = context.properties(type).all.some(({ isWeak, name }) => isWeak && code.includes(`"${name}"`));
  return !archivesWeak && !code.includes('NSKeyedArchiver');
}

/** The text of a generated member as it stands, with its custom code. Empty where the type has none. */
export function generatedCode(context: Context, type: Located, id: string): string {
  const member = context.generated(type).find(({ kind }) => kind.id === id);
  return member ? type.file.text.slice(member.declaration.start, member.declaration.end) : '';
}
