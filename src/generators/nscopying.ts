import type { Entity } from '../entities/entity.js';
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

function body({ secure, final, code }: Entity): Lines {
  const archive = `NSKeyedArchiver.archivedData(withRootObject: self, requiringSecureCoding: ${String(secure)})`;
  // Secure decoding may admit only the very class that is listed, and `self` can be of a subclass.
  const classes = `[${final ? code : 'Self'}.self]`;
  if (secure) return [`let aCopy = try! NSKeyedUnarchiver.unarchivedObject(ofClasses: ${classes}, from: ${archive})!`];
  return [
    `let unarchiver = try! NSKeyedUnarchiver(forReadingFrom: ${archive})`,
    'unarchiver.requiresSecureCoding = false',
    'let aCopy = unarchiver.decodeObject(forKey: NSKeyedArchiveRootObjectKey)!',
  ];
}
