// A `JSONValue` is archived as its JSON, unless an archive has a better way to hold it.

import Foundation

extension JSONValue {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}

// The next two settle the choice for a type that is of two kinds.
extension JSONValue where Self: NSCoding {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}

extension JSONValue where Self: RawRepresentable {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}

extension FlycodeArchive {
    static func json(of value: Any) -> Any? { (value as? any JSONValue)?.jsonValue }

    static func jsonKey(of key: Any) -> String? { FlycodeJSON.key(key) }

    static func value(_ type: Any.Type, fromJSON object: Any) -> Any? {
        (type as? any JSONValue.Type)?.value(from: object)
    }
}
