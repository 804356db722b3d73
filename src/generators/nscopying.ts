import { conforms, hasForeignSuperclass, lineOf } from '../model/conformance.js';
import type { Located } from '../model/source-file.js';
import { isWider } from '../swift/access.js';
import { hasCurrentRuntime } from './archives/runtime-version.js';
import { UPDATE_RUNTIME } from './archives/warnings.js';
import { adoptsWhenAsked, conformsFor, essential, isCalledFor, lacksRequirement } from './conformance.js';
import { codeName, type TypeFacts, typeFacts } from './facts.js';
import type { Context, Generator, MemberKind } from './generator.js';
import type { Code, Lines } from './lines.js';
import { signature } from './members.js';
import { nscoding } from './nscoding.js';
import { asListed, markConformances } from './preconcurrency.js';
import { member } from './swift.js';

const COPY: MemberKind = {
  id: 'copy',
  matches: signature(['copy(with:)', 'copyWithZone(_:)'], 'NSZone'),
  protocol: 'NSCopying',
  isInherited: true,
  tail: ['return aCopy'],
};

/** How a copy is made by a real archive, where the runtime's copier cannot be used. */
interface ArchiveFacts {
  readonly name: Code;
  readonly isSecure: boolean;
  readonly isArchivable: boolean;
}

interface Facts extends TypeFacts {
  readonly archive: ArchiveFacts | undefined;
  /** Custom code casts the copy, and would draw a warning if the copy had its own type already. */
  readonly isCast: boolean;
}

export const nscopying: Generator<Facts> = {
  name: 'nscopying',
  summary: '`copy(with:)`, a deep copy',
  example: 'final class Draft: NSObject, NSCopying {\n    var text: String\n}',
  kinds: ['class'],
  members: [COPY],
  fits: (context, type) => (isCalledFor(context, type, nscopying) ? 'fits' : 'whenAlone'),
  isRequired: (context, type) => lacksRequirement(context, type, nscopying),
  needs: () => [nscoding.name],
  // A copy is made by the members of NSCoding.
  adopts: (context, type) =>
    asListed(context, type, [
      ...adoptsWhenAsked(context, type, nscopying, 'NSCopying'),
      ...(conformsFor(context, type, nscoding) || hasForeignSuperclass(context.hierarchy, type) ? [] : ['NSCoding']),
    ]),
  amends: (context, type) => markConformances(context, type, ['NSCopying']),
  warnings(context, type) {
    if (hasCurrentRuntime(context, type)) return [];
    const risk = `A copy of ${type.declaration.qualified} has only what an archive holds, since the runtime has no copier`;
    return [`${risk}. ${UPDATE_RUNTIME}`];
  },
  needsRuntime: () => true,

  facts(context, type, _, custom) {
    const common = typeFacts(context, type, nscopying);
    if (hasCurrentRuntime(context, type) && !hasOwnCoding(context, type)) {
      const code = custom(COPY)?.text ?? '';
      return { archive: undefined, isCast: /\baCopy\s+(?:as|is)\b/.test(code) && !/\baCopy\./.test(code), ...common };
    }
    const isSecure = conforms(context.hierarchy, type, 'NSSecureCoding');
    const archive = { name: { swift: codeName(type) }, isSecure, isArchivable: isArchivable(context, type) };
    return { archive, isCast: false, ...common };
  },

  write(facts) {
    const copy = 'FlycodeCopier.copy(self, encode: { self.encode(with: $0) }, decode: { Self(coder: $0) })';
    const body = facts.archive ? throughArchive(facts.archive) : [`let aCopy${facts.isCast ? ': Any' : ''} = ${copy}`];
    return [member(facts, COPY, 'func copy(with zone: NSZone? = nil) -> Any', { body })];
  },
};

/** Hand-written coding may archive objects that point back at this one, which only a whole archive can follow. */
const hasOwnCoding = (context: Context, type: Located) =>
  hasForeignSuperclass(context.hierarchy, type) ||
  lineOf(context.hierarchy, type).some((each) =>
    essential(nscoding).some((kind) => context.handWritten(each.type).has(kind)),
  );

/** Whether an archive can name it: it descends from `NSObject`, and is neither nested, generic nor private. */
export function isArchivable({ hierarchy }: Context, type: Located): boolean {
  const isPlain = !type.parent && type.declaration.generics.length === 0;
  return isPlain && isWider(hierarchy.accessOf(type), 'fileprivate') && hierarchy.foreignRoot(type) !== undefined;
}

function throughArchive({ isSecure, isArchivable, name }: ArchiveFacts): Lines {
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
