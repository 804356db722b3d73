// The classes that build on one, and could notice a change in it.
import { subclassesOf } from '../model/subclasses.js';
import type { Subject } from './group.js';

/** Also one that is local to a function, and so in no outline, or one in another module. */
export function mayHaveSubclasses(subject: Subject): boolean {
  const { keyword, name, modifiers } = subject.type.declaration;
  if (keyword !== 'class' || modifiers.includes('final')) return false;
  const subclass = new RegExp(String.raw`\bclass\s+\w+(?:<[^>]*>)?\s*:\s*(?:\w+\.)*${name.replace(/\W/g, '.')}\b`);
  return (
    modifiers.includes('open') ||
    subclassesOf(subject.context.hierarchy, subject.type).length > 0 ||
    subject.filesSaying(name).some(({ text }) => subclass.test(text))
  );
}
