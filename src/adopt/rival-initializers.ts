// A new initializer, or one that gains defaults, could take over the calls of another.
import type { Declared } from '../generators/generator.js';
import { shareCall } from '../generators/init/overloads.js';
import { lineOf } from '../model/conformance.js';
import { parametersOf } from '../swift/signatures.js';
import type { Subject } from './group.js';

/** Those of the type and its superclasses, and those that its protocols supply. */
function reachableInitializers({ context: { hierarchy }, type }: Subject) {
  return lineOf(hierarchy, type)
    .flatMap(({ parts, protocols }) => [
      ...parts,
      ...[...protocols.keys()].flatMap((each) => hierarchy.resolver.extensionsOf(each)),
    ])
    .flatMap(({ declaration }) => declaration.members.filter(({ keyword }) => keyword === 'init'));
}

/** Whether existing code could come to mean this initializer in place of another, or become ambiguous. */
export function hasRival(subject: Subject, { declaration }: Declared): boolean {
  const own = parametersOf(declaration);
  const reference = `${subject.type.declaration.name}.init`;
  const isPassedAsFunction = () => subject.filesSaying(reference).some(({ text }) => text.includes(reference));
  return reachableInitializers(subject)
    .filter((each) => each !== declaration)
    .map((each) => parametersOf(each))
    .some((other) => {
      const isDecoder = other.length === 1 && /^(?:from|coder)$/.test(other[0]?.label ?? '');
      return shareCall(own, other) || (other.length === own.length && !isDecoder && isPassedAsFunction());
    });
}
