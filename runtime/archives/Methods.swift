// The two methods with which generated code archives a value, for each kind of type that an archive can hold.

import Foundation

extension NSCoding {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}

extension RawRepresentable {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}

// Disfavored, since many Codable types are of one of the other kinds too.
extension Encodable where Self: Decodable {
    @_disfavoredOverload
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    @_disfavoredOverload
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}

extension Array {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}

extension Set {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}

extension Dictionary {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}
