import type { Entity } from '../model/entity.js';
import type { Generator, Lines } from './generator.js';
import { method } from './swift.js';

export const nscopying: Generator = {
  summary: '`copy(with:)`, a deep copy by way of an archive',
  kinds: ['class'],
  protocol: 'NSCopying',
  needsRuntime: () => true,
  members: (entity) => [
    method(entity, 'copy', 'func copy(with zone: NSZone? = nil) -> Any', {
      body: body(entity),
      tail: ['return aCopy'],
    }),
  ],
};

function body({ secure, archivable, code }: Entity): Lines {
  // An archive cannot name this class, so it holds only the properties.
  if (!archivable) {
    return [
      'let archiver = NSKeyedArchiver(requiringSecureCoding: false)',
      'encode(with: archiver)',
      'let unarchiver = try! NSKeyedUnarchiver(forReadingFrom: archiver.encodedData)',
      'unarchiver.requiresSecureCoding = false',
      'let aCopy = Self(coder: unarchiver)!',
    ];
  }
  const archive = `NSKeyedArchiver.archivedData(withRootObject: self, requiringSecureCoding: ${String(secure)})`;
  if (secure)
    return [`let aCopy = try! NSKeyedUnarchiver.unarchivedObject(ofClasses: [${code}.self], from: ${archive})!`];
  return [
    `let unarchiver = try! NSKeyedUnarchiver(forReadingFrom: ${archive})`,
    'unarchiver.requiresSecureCoding = false',
    'let aCopy = unarchiver.decodeObject(forKey: NSKeyedArchiveRootObjectKey)!',
  ];
}
