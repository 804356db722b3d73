// Codable in Zcode's style.

import Foundation

extension KeyedDecodingContainer {
    public func decodeInt(forKey key: Key) throws -> Int { try lenient(key) }
    public func decodeString(forKey key: Key) throws -> String { try lenient(key) }
    public func decodeBool(forKey key: Key) throws -> Bool { try lenient(key) }
    public func decodeDouble(forKey key: Key) throws -> Double { try lenient(key) }
    public func decodeCGFloat(forKey key: Key) throws -> CGFloat { try lenient(key) }
    public func decodeURL(forKey key: Key) throws -> URL { try lenient(key) }

    public func decodeIntIfPresent(forKey key: Key) throws -> Int? { try lenientIfPresent(key) }
    public func decodeStringIfPresent(forKey key: Key) throws -> String? { try lenientIfPresent(key) }
    public func decodeBoolIfPresent(forKey key: Key) throws -> Bool? { try lenientIfPresent(key) }
    public func decodeDoubleIfPresent(forKey key: Key) throws -> Double? { try lenientIfPresent(key) }
    public func decodeCGFloatIfPresent(forKey key: Key) throws -> CGFloat? { try lenientIfPresent(key) }
    public func decodeURLIfPresent(forKey key: Key) throws -> URL? { try lenientIfPresent(key) }

    /// The nested container, or nil if the key is missing or null.
    public func nestedContainerIfPresent<NestedKey: CodingKey>(
        keyedBy type: NestedKey.Type, forKey key: Key
    ) throws -> KeyedDecodingContainer<NestedKey>? {
        guard contains(key), try !decodeNil(forKey: key) else { return nil }
        return try nestedContainer(keyedBy: type, forKey: key)
    }

    private func lenient<T: JSONValue & Decodable>(_ key: Key) throws -> T {
        if let value: T = try lenientIfPresent(key) { return value }
        let description = "Expected \(T.self) for \"\(key.stringValue)\", but found no usable value."
        guard contains(key) else {
            throw DecodingError.keyNotFound(key, .init(codingPath: codingPath, debugDescription: description))
        }
        throw DecodingError.valueNotFound(T.self, .init(codingPath: codingPath + [key], debugDescription: description))
    }

    private func lenientIfPresent<T: JSONValue & Decodable>(_ key: Key) throws -> T? {
        guard contains(key), try !decodeNil(forKey: key) else { return nil }
        // Some versions of Foundation decode "" as a URL.
        if T.self == URL.self, (try? decode(String.self, forKey: key)) == "" { return nil }
        do {
            return try decode(T.self, forKey: key)
        } catch {
            guard let object = scalar(key) else { throw error }
            if let value = T.value(from: object) { return value }
            let isOutOfRange = T.self is any Numeric.Type && FlycodeScalar(object)?.numeral != nil
            guard isOutOfRange || object as? String == "" else { throw error }
            return nil
        }
    }

    private func scalar(_ key: Key) -> Any? {
        if let value = try? decode(String.self, forKey: key) { return value }
        if let value = try? decode(Bool.self, forKey: key) { return value }
        if let value = try? decode(Int64.self, forKey: key) { return value }
        if let value = try? decode(UInt64.self, forKey: key) { return value }
        return try? decode(Double.self, forKey: key)
    }
}

extension KeyedEncodingContainer {
    /// Writes a URL as its absolute string, whatever the encoder, and nothing for nil.
    public mutating func encodeURL(_ url: URL?, forKey key: Key) throws {
        try encodeIfPresent(url?.absoluteString, forKey: key)
    }
}
