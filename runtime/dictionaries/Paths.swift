// Reading a dictionary by key paths.

import Foundation

extension Dictionary where Key == String, Value == Any {
    /// The value at a path such as `"User/Tags[0]"`, or nil if it is missing, null or cannot be read as a `T`.
    public func value<T>(for keyPath: String) -> T? {
        // One unconstrained method: overloads would multiply the type checker's work at every `??`,
        // and no constraint can admit `[[Status]]` where `Status` is an enum that adopts nothing.
        any(forKeyPath: keyPath).flatMap { FlycodeJSON.read(T.self, from: $0) }
    }

    /// The first value that can be read. For many paths: the time to compile a chain of `??` grows tenfold with each.
    public func value<T>(forFirstOf keyPaths: [String], emptyIsNil: Bool = false) -> T? {
        for keyPath in keyPaths {
            guard let object = any(forKeyPath: keyPath), !(emptyIsNil && object as? String == "") else { continue }
            if let value = FlycodeJSON.read(T.self, from: object) { return value }
        }
        return nil
    }

    /// The unconverted value at a path, or nil if it is missing or null.
    public func any(forKeyPath keyPath: String) -> Any? {
        var current: Any = self
        for part in keyPath.utf8.split(separator: UInt8(ascii: "/"), omittingEmptySubsequences: false) {
            guard let dictionary = current as? JSONDictionary,
                let next = FlycodeJSON.child(of: dictionary, at: String(Substring(part)))
            else { return nil }
            current = next
        }
        return current
    }
}

extension NSDictionary {
    public func value<T>(for keyPath: String) -> T? { (self as? JSONDictionary)?.value(for: keyPath) }

    public func any(forKeyPath keyPath: String) -> Any? { (self as? JSONDictionary)?.any(forKeyPath: keyPath) }
}

public func nilEmpty(_ string: String?) -> String? {
    string?.isEmpty == false ? string : nil
}
