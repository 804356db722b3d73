// The classes that build on one, and could notice a change in it.
import { Key } from '../model/lookup-keys.js';
import { isLocatedType, type Located } from '../model/source-file.js';
import type { Subject } from './group.js';

/** Its subclasses, and theirs. */
export function descendantsOf({ context: { hierarchy }, type }: Subject): Located[] {
  const found = new Set([type]);
  for (const parent of type.declaration.keyword === 'class' ? found : []) {
    const aliases = hierarchy.resolver.all(Key.aliases(parent.declaration.name));
    const heirs = [parent, ...aliases].flatMap(({ declaration }) =>
      hierarchy.resolver.all(Key.inherits(declaration.name)),
    );
    for (const heir of heirs.filter(isLocatedType)) if (hierarchy.of(heir).superclass === parent) found.add(heir);
  }
  return [...found].slice(1);
}

/** Also one that is local to a function, and so in no outline, or one in another module. */
export function mayHaveSubclasses(subject: Subject): boolean {
  const { keyword, name, modifiers } = subject.type.declaration;
  if (keyword !== 'class' || modifiers.includes('final')) return false;
  const subclass = new RegExp(String.raw`\bclass\s+\w+(?:<[^>]*>)?\s*:\s*(?:\w+\.)*${name.replace(/\W/g, '.')}\b`);
  return (
    modifiers.includes('open') ||
    descendantsOf(subject).length > 0 ||
    subject.filesSaying(name).some(({ text }) => subclass.test(text))
  );
}
