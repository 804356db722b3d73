// Archives: putting one value under a key of an `NSCoder`, and getting it back.

import Foundation

enum FlycodeArchive {
    enum Form {
        /// Numbers as `NSCoder`'s own methods and Zcode write them, and collections as Foundation does.
        case primitives
        /// Every value as an object, as flycode 0.1 writes it.
        case objects
    }

    /// An unarchiver fails when it is asked for the wrong form, so this must be the form of the archives that exist.
    static let form = Form.primitives

    static func encode(_ value: Any, _ coder: NSCoder, _ key: String) {
        guard let value = flycodePresent(value) else { return }
        let copier = FlycodeCopier.using(coder)
        copier?.keep(value, coder, key)
        if form == .primitives, encodeAsPrimitive(value, coder, key) { return }

        var writer = FlycodeArchiveWriter(for: type(of: value))
        let object = isMutable(value) ? value : writer.object(for: value)
        // The copier has the value itself. Plain data is written as well, for custom code that reads the key.
        if copier != nil, !writer.objects.isEmpty || !writer.losses.isEmpty {
            return coder.encode(nil as Any?, forKey: key)
        }
        for loss in writer.losses { reportLoss("\"\(key)\" cannot be archived whole: \(loss)") }
        coder.encode(object, forKey: key)
        noteWritten(writer.objects, coder, key)
    }

    static func decode<T>(_ coder: NSCoder, _ key: String) -> T? {
        if let copy = FlycodeCopier.using(coder)?.copyOfKept(coder, key), let value = copy as? T { return value }
        // Securely decoding a key that is not there would fail the whole archive.
        guard coder.containsValue(forKey: key) else { return nil }
        let object: Any?
        if form == .primitives, let primitive = storedType(of: T.self) as? any FlycodePrimitive.Type {
            object = primitive.flycodeDecode(coder, key)
        } else if coder.requiresSecureCoding {
            guard let classes = admittedClasses(for: T.self, coder, key) else { return nil }
            object = coder.decodeObject(of: classes, forKey: key)
        } else {
            object = coder.decodeObject(forKey: key)
        }
        return object.flatMap { FlycodeArchiveReader.read(T.self, from: $0) }
    }

    /// The type of what a property of this type holds, inside all its optionals and collections.
    static func content(of type: Any.Type) -> Any.Type {
        (type as? any FlycodeContainer.Type).map { content(of: $0.flycodeContent) } ?? type
    }

    /// A property of one of these classes needs its own class back, so it is archived as it is.
    static func isMutable(_ value: Any) -> Bool {
        let type = Swift.type(of: value)
        return type is NSMutableString.Type || type is NSMutableData.Type || type is NSMutableArray.Type
            || type is NSMutableDictionary.Type || type is NSMutableSet.Type
    }

    /// `encode(with:)` cannot throw, so a debug build stops here rather than save less than it was given.
    private static func reportLoss(_ message: String, file: String = #fileID, line: UInt = #line) {
        FlycodeLog.handler(.init(severity: .assertionFailure, owner: nil, message: message, file: file, line: line))
        assertionFailure(message)
    }
}
