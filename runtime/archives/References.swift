// Weak and unowned properties, which point at an object without owning it.

import Foundation

extension NSCoder {
    /// Archives a reference only if something else puts its target in the archive.
    public func encodeReference<Owner: AnyObject, Target>(
        _ keyPath: KeyPath<Owner, Target>, of owner: Owner, forKey key: String
    ) {
        guard let target = flycodePresent(owner[keyPath: keyPath]).map({ $0 as AnyObject }) else { return }
        if let copier = FlycodeCopier.using(self) {
            copier.keep(target, isOwned: false, self, key)
            copier.relink(keyPath, of: owner)
        } else if FlycodeArchive.isApple {
            encodeConditionalObject(target, forKey: key)
        } else if FlycodeWrittenObjects.of(self).identifiers.contains(ObjectIdentifier(target)) {
            FlycodeArchive.encode(target, self, key)
        } else if target is any NSCoding {
            // The target may be an owner that is still being written, and this unarchiver overflows its stack on a cycle.
            FlycodeLog.warn("\"\(key)\" is left out: on this platform a reference can only point at what is already archived")
        }
    }

    public func decodeReference<Target>(_ type: Target.Type, forKey key: String) -> Target? {
        FlycodeArchive.decode(self, key)
    }
}

/// The objects that a coder has finished writing.
final class FlycodeWrittenObjects {
    var identifiers: Set<ObjectIdentifier> = []
    private weak var coder: NSCoder?

    static func of(_ coder: NSCoder) -> FlycodeWrittenObjects {
        let slot = "flycode.writtenObjects"
        if let known = Thread.current.threadDictionary[slot] as? Self, known.coder === coder { return known }
        let written = FlycodeWrittenObjects()
        written.coder = coder
        Thread.current.threadDictionary[slot] = written
        return written
    }
}
