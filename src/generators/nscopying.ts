import { conforms, hasForeignSuperclass } from '../model/conformance.js';
import type { Located } from '../model/source-file.js';
import { isWider } from '../swift/access.js';
import { adoptsWhenAsked, conformsFor, isCalledFor, lacksRequirement } from './conformance.js';
import { codeName, type TypeFacts, typeFacts } from './facts.js';
import type { Context, Generator, MemberKind } from './generator.js';
import type { Code, Lines } from './lines.js';
import { signature } from './members.js';
import { nscoding } from './nscoding.js';
import { member } from './swift.js';

const COPY: MemberKind = {
  id: 'copy',
  matches: signature(['copy(with:)', 'copyWithZone(_:)'], 'NSZone'),
  protocol: 'NSCopying',
  isInherited: true,
  tail: ['return aCopy'],
};

interface Facts extends TypeFacts {
  readonly name: Code;
  readonly isSecure: boolean;
  readonly isArchivable: boolean;
}

export const nscopying: Generator<Facts> = {
  name: 'nscopying',
  summary: '`copy(with:)`, a deep copy by way of an archive',
  example: 'final class Draft: NSObject, NSCopying {\n    var text: String\n}',
  kinds: ['class'],
  members: [COPY],
  fits: (context, type) => (isCalledFor(context, type, nscopying) ? 'fits' : 'whenAlone'),
  isRequired: (context, type) => lacksRequirement(context, type, nscopying),
  needs: () => [nscoding.name],
  // A copy is made by archiving, which traps without NSCoding.
  adopts: (context, type) => [
    ...adoptsWhenAsked(context, type, nscopying, 'NSCopying'),
    ...(conformsFor(context, type, nscoding) || hasForeignSuperclass(context.hierarchy, type) ? [] : ['NSCoding']),
  ],
  needsRuntime: () => true,

  facts: (context, type) => ({
    ...typeFacts(context, type, nscopying),
    name: { swift: codeName(type) },
    isSecure: conforms(context.hierarchy, type, 'NSSecureCoding'),
    isArchivable: isArchivable(context, type),
  }),

  write: (facts) => [member(facts, COPY, 'func copy(with zone: NSZone? = nil) -> Any', { body: body(facts) })],
};

/** Whether an archive can name it: it descends from `NSObject`, and is neither nested, generic nor private. */
export function isArchivable({ hierarchy }: Context, type: Located): boolean {
  const isPlain = !type.parent && type.declaration.generics.length === 0;
  return isPlain && isWider(hierarchy.accessOf(type), 'fileprivate') && hierarchy.foreignRoot(type) !== undefined;
}

function body({ isSecure, isArchivable, name }: Facts): Lines {
  // An archive cannot name this class, so it holds only the properties.
  if (!isArchivable) {
    return [
      'let archiver = NSKeyedArchiver(requiringSecureCoding: false)',
      'encode(with: archiver)',
      'let unarchiver = try! NSKeyedUnarchiver(forReadingFrom: archiver.encodedData)',
      'unarchiver.requiresSecureCoding = false',
      'let aCopy = Self(coder: unarchiver)!',
    ];
  }
  const archive = `NSKeyedArchiver.archivedData(withRootObject: self, requiringSecureCoding: ${String(isSecure)})`;
  if (isSecure)
    return [`let aCopy = try! NSKeyedUnarchiver.unarchivedObject(ofClasses: [${name.swift}.self], from: ${archive})!`];
  return [
    `let unarchiver = try! NSKeyedUnarchiver(forReadingFrom: ${archive})`,
    'unarchiver.requiresSecureCoding = false',
    'let aCopy = unarchiver.decodeObject(forKey: NSKeyedArchiveRootObjectKey)!',
  ];
}
