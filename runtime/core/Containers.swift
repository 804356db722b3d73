// Looking inside optionals and collections whose element type is known only at run time.

import Foundation

/// `object` without the optionals that an `Any` can hide, or nil if it is nil or null.
func flycodePresent(_ object: Any) -> Any? {
    if type(of: object) is any FlycodeOptional.Type {
        return (object as? any FlycodeOptional)?.flycodeWrapped.flatMap(flycodePresent)
    }
    return type(of: object) is NSNull.Type ? nil : object
}

extension NSNumber {
    /// `as?` cannot tell: it takes `true` for 1, and 1 for `true`.
    var flycodeIsBool: Bool { type(of: self) == type(of: NSNumber(value: true)) }
}

/// Makes typed values of loosely typed ones: those of JSON, or those of an archive.
protocol FlycodeReader {
    static func read<T>(_ type: T.Type, from object: Any) -> T?
}

extension FlycodeReader {
    /// An element of a collection, or nil if it must be left out.
    static func element<T>(_ type: T.Type, from object: Any) -> T? {
        if let value = read(type, from: object) { return value }
        if flycodePresent(object) != nil {
            FlycodeLog.warn("An element of a collection cannot be read as \(T.self)")
        }
        if let type = type as? any FlycodeOptional.Type { return type.flycodeNone as? T }
        return type == Any.self ? NSNull() as? T : nil
    }
}

/// A type that holds values of one other type.
protocol FlycodeContainer {
    static var flycodeContent: Any.Type { get }
}

protocol FlycodeOptional: FlycodeContainer {
    static var flycodeNone: Any { get }
    static func flycodeRead(_ object: Any, with reader: any FlycodeReader.Type) -> Any?
    var flycodeWrapped: Any? { get }
}

extension Optional: FlycodeOptional {
    static var flycodeContent: Any.Type { Wrapped.self }
    static var flycodeNone: Any { Self.none as Any }

    static func flycodeRead(_ object: Any, with reader: any FlycodeReader.Type) -> Any? {
        reader.read(Wrapped.self, from: object).map { $0 }
    }

    var flycodeWrapped: Any? { map { $0 } }
}
