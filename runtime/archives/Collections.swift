// Arrays, sets and dictionaries, read from an archive or copied element by element.

import Foundation

protocol FlycodeCollection: FlycodeContainer {
    static func flycodeUnarchived(_ object: Any) -> Any?
    /// The same collection, with what `transform` makes of each element.
    func flycodeMapped(_ transform: (Any) -> Any) -> Any
}

protocol FlycodeKeyed {
    var flycodeEntries: [(key: Any, value: Any)] { get }
}

extension Array: FlycodeCollection {
    static var flycodeContent: Any.Type { Element.self }

    static func flycodeUnarchived(_ object: Any) -> Any? {
        let elements = object as? [Any] ?? (object as? NSSet)?.allObjects
        return elements?.compactMap { FlycodeArchiveReader.element(Element.self, from: $0) } as [Element]?
    }

    func flycodeMapped(_ transform: (Any) -> Any) -> Any {
        map { transform($0) as? Element ?? $0 } as [Element]
    }
}

extension Set: FlycodeCollection {
    static var flycodeContent: Any.Type { Element.self }

    static func flycodeUnarchived(_ object: Any) -> Any? {
        FlycodeArchiveReader.read([Element].self, from: object).map { Set($0) }
    }

    func flycodeMapped(_ transform: (Any) -> Any) -> Any {
        Set(map { transform($0) as? Element ?? $0 })
    }
}

extension Dictionary: FlycodeCollection, FlycodeKeyed {
    static var flycodeContent: Any.Type { Value.self }

    static func flycodeUnarchived(_ object: Any) -> Any? {
        guard let entries = object as? [AnyHashable: Any] else { return nil }
        var result = [Key: Value](minimumCapacity: entries.count)
        for (key, value) in entries {
            guard let key = FlycodeArchiveReader.element(Key.self, from: key.base),
                let value = FlycodeArchiveReader.element(Value.self, from: value)
            else { continue }
            result.updateValue(value, forKey: key)
        }
        return result
    }

    func flycodeMapped(_ transform: (Any) -> Any) -> Any {
        let entries = map { (transform($0.key) as? Key ?? $0.key, transform($0.value) as? Value ?? $0.value) }
        return Self(entries, uniquingKeysWith: { first, _ in first })
    }

    var flycodeEntries: [(key: Any, value: Any)] { map { ($0.key, $0.value) } }
}
