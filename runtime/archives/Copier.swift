// Deep copies. An object is copied by its own `encode(with:)` and `init?(coder:)`, so that their custom code runs,
// but its values go round the archive and not through it, so that none is lost on the way.

import Foundation

public final class FlycodeCopier {
    /// What a generated `copy(with:)` calls.
    public static func copy<T: AnyObject>(_ object: T, encode: (NSCoder) -> Void, decode: (NSCoder) -> T?) -> T {
        let outer = current
        let copier = outer ?? FlycodeCopier()
        current = copier
        let copy = copier.rebuilt(object, encode: encode, decode: decode)
        current = outer
        guard let copy = copy else { preconditionFailure("\(T.self) cannot be copied: its init?(coder:) returned nil") }
        guard outer == nil else { return copy }

        for relink in copier.relinks { relink(copier) }
        guard copier.hasCycle else { return copy }
        // Only an unarchiver can hand out an object that is not yet initialized, and only Apple's does.
        if FlycodeArchive.isApple, object is any NSCoding, let whole = unarchivedCopy(of: object) as? T { return whole }
        FlycodeLog.warn("\(T.self) holds a cycle of strong references, so its copy points into the original")
        return copy
    }

    /// Gives the copy a property that archives leave out. Does nothing unless `coder` is making a copy.
    public static func carry<Owner: AnyObject, Value>(_ keyPath: KeyPath<Owner, Value>, of owner: Owner, with coder: NSCoder) {
        using(coder)?.relink(keyPath, of: owner)
    }

    /// Whether `coder` is making a copy, in which a value that is missing was nil.
    public static func isCopying(with coder: NSCoder) -> Bool { using(coder) != nil }

    private static var current: FlycodeCopier? {
        get { Thread.current.threadDictionary["flycode.copier"] as? FlycodeCopier }
        set { Thread.current.threadDictionary["flycode.copier"] = newValue }
    }

    static func using(_ coder: NSCoder) -> FlycodeCopier? {
        current.flatMap { $0.coders.last === coder ? $0 : nil }
    }

    private var coders: [NSCoder] = []
    private var kept: [(value: Any, isOwned: Bool)] = []
    /// The original is held too, so that no other object can get its identifier.
    private var copies: [ObjectIdentifier: (original: AnyObject, copy: Any)] = [:]
    private var unfinished: Set<ObjectIdentifier> = []
    private var relinks: [(FlycodeCopier) -> Void] = []
    private var hasCycle = false

    /// Sets a value aside, and puts its number in the archive.
    func keep(_ value: Any, isOwned: Bool = true, _ coder: NSCoder, _ key: String) {
        coder.encode(kept.count, forKey: key + ".kept")
        kept.append((value, isOwned))
    }

    /// When all is copied, sets the property of the owner's copy: to the copy of its value if there is one, or else to
    /// the value itself.
    func relink<Owner: AnyObject, Value>(_ keyPath: KeyPath<Owner, Value>, of owner: Owner) {
        guard let keyPath = keyPath as? ReferenceWritableKeyPath<Owner, Value> else { return }
        let value = owner[keyPath: keyPath]
        relinks.append { copier in
            let target = flycodePresent(value).flatMap { type(of: $0) is AnyClass ? $0 as AnyObject : nil }
            let copy = target.flatMap(copier.finishedCopy(of:)).flatMap { $0 as? Value }
            (copier.finishedCopy(of: owner) as? Owner)?[keyPath: keyPath] = copy ?? value
        }
    }

    func copyOfKept(_ coder: NSCoder, _ key: String) -> Any? {
        guard coder.containsValue(forKey: key + ".kept") else { return nil }
        let (value, isOwned) = kept[coder.decodeInteger(forKey: key + ".kept")]
        return isOwned ? copy(ofValue: value) : finishedCopy(of: value as AnyObject) ?? value
    }

    private func finishedCopy(of object: AnyObject) -> Any? { copies[ObjectIdentifier(object)]?.copy }

    private func rebuilt<T>(_ object: AnyObject, encode: (NSCoder) -> Void, decode: (NSCoder) -> T?) -> T? {
        unfinished.insert(ObjectIdentifier(object))
        defer { unfinished.remove(ObjectIdentifier(object)) }
        let archiver = NSKeyedArchiver(requiringSecureCoding: false)
        coders.append(archiver)
        defer { coders.removeLast() }
        encode(archiver)
        guard let unarchiver = Self.unarchiver(for: archiver) else { return nil }
        coders[coders.count - 1] = unarchiver
        guard let copy = decode(unarchiver) else { return nil }
        copies[ObjectIdentifier(object)] = (object, copy)
        return copy
    }

    private func copy(ofValue value: Any) -> Any {
        guard let present = flycodePresent(value) else { return value }
        let type = Swift.type(of: present)
        if type is any FlycodeCollection.Type, let collection = present as? any FlycodeCollection {
            return collection.flycodeMapped(copy(ofValue:))
        }
        guard type is AnyClass else { return value }
        let object = present as AnyObject
        if let copy = finishedCopy(of: object) { return copy }
        if unfinished.contains(ObjectIdentifier(object)) {
            hasCycle = true
            return value
        }
        let copy = copy(ofObject: object) ?? value
        copies[ObjectIdentifier(object)] = (object, copy)
        return copy
    }

    /// Nil for an object that has no way to be copied. The original and the copy then share it.
    private func copy(ofObject object: AnyObject) -> Any? {
        // `copy()` of such an object is its immutable kind.
        if let mutable = object as? any NSMutableCopying {
            return object is any NSCoding ? Self.unarchivedCopy(of: object) : mutable.mutableCopy(with: nil)
        }
        if let copying = object as? any NSCopying { return copying.copy(with: nil) }
        if let coding = object as? any NSCoding {
            return rebuilt(object, encode: coding.encode(with:), decode: { type(of: coding).init(coder: $0) })
        }
        return FlycodeArchive.json(of: object).flatMap { FlycodeArchive.value(type(of: object), fromJSON: $0) }
    }

    private static func unarchivedCopy(of object: AnyObject) -> Any? {
        let archiver = NSKeyedArchiver(requiringSecureCoding: false)
        archiver.encode(object, forKey: NSKeyedArchiveRootObjectKey)
        return unarchiver(for: archiver)?.decodeObject(forKey: NSKeyedArchiveRootObjectKey)
    }

    private static func unarchiver(for archiver: NSKeyedArchiver) -> NSKeyedUnarchiver? {
        let unarchiver = try? NSKeyedUnarchiver(forReadingFrom: archiver.encodedData)
        unarchiver?.requiresSecureCoding = false
        return unarchiver
    }
}
