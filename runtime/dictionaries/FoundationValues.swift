// URLs, data, identifiers and dates in JSON.

import Foundation

extension URL: JSONValue {
    public static func value(from object: Any) -> URL? {
        object as? URL ?? nilEmpty(object as? String).flatMap { URL(string: $0) }
    }

    public var jsonValue: Any { absoluteString }
}

extension Data: JSONValue {
    public static func value(from object: Any) -> Data? {
        object as? Data ?? (object as? String).flatMap { Data(base64Encoded: $0) }
    }

    public var jsonValue: Any { base64EncodedString() }
}

extension UUID: JSONValue {
    public static func value(from object: Any) -> UUID? {
        object as? UUID ?? (object as? String).flatMap { UUID(uuidString: $0) }
    }

    public var jsonValue: Any { uuidString }
}

extension Date: JSONValue {
    /// Reads a number as milliseconds since 1970, and a string as ISO 8601.
    public static func value(from object: Any) -> Date? {
        if let date = object as? Date { return date }
        if let text = object as? String, let date = FlycodeISO8601.date(from: text) { return date }
        guard let milliseconds = Double.value(from: object), abs(milliseconds) <= FlycodeISO8601.limit else {
            return nil
        }
        return Date(timeIntervalSince1970: milliseconds / 1000)
    }

    public var jsonValue: Any {
        if let text = FlycodeISO8601.text(from: self) { return text }
        return NSNull()
    }
}
