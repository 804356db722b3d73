// Converting any value to and from what `JSONSerialization` knows.

import Foundation

enum FlycodeJSON: FlycodeReader {
    /// One step of a path: `name`, `name[0]` or `name[0][1]`. A key that itself ends in brackets wins.
    static func child(of dictionary: JSONDictionary, at step: String) -> Any? {
        if let object = dictionary[step] { return flycodePresent(object) }
        guard step.hasSuffix("]"), let bracket = step.lastIndex(of: "["),
            let index = Int(step[bracket...].dropFirst().dropLast()),
            let array = child(of: dictionary, at: String(step[..<bracket])) as? [Any],
            array.indices.contains(index)
        else { return nil }
        return flycodePresent(array[index])
    }

    /// Never gives `.some(nil)`: `a ?? b` must fall back even where the compiler infers an optional `T`.
    static func read<T>(_ type: T.Type, from object: Any) -> T? {
        guard let object = flycodePresent(object) else { return nil }
        let result: Any?
        if let type = type as? any JSONValue.Type {
            result = type.value(from: object)
        } else if let type = type as? any FlycodeOptional.Type {
            result = type.flycodeRead(object, with: Self.self)
        } else if let type = type as? any RawRepresentable.Type {
            result = type.flycodeRead(object)
        } else if object is T {
            result = object
        } else {
            FlycodeLog.warn("\(T.self) is not a JSONValue, so it cannot be read from \(Swift.type(of: object))")
            result = nil
        }
        guard let result = result else { return nil }
        return result as? T
    }

    static func write(_ value: Any) -> Any {
        guard let value = flycodePresent(value) else { return NSNull() }
        let type = Swift.type(of: value)
        if type is any JSONValue.Type, let value = value as? any JSONValue { return value.jsonValue }
        if type is any RawRepresentable.Type, let value = value as? any RawRepresentable {
            return write(value.rawValue)
        }
        switch value {
        case is NSNumber, is NSString: return value
        case let array as [Any]: return array.jsonValue
        case let dictionary as JSONDictionary: return dictionary.jsonValue
        case let date as Date: return date.jsonValue
        case let url as URL: return url.jsonValue
        case let data as Data: return data.jsonValue
        case let uuid as UUID: return uuid.jsonValue
        default:
            FlycodeLog.warn("\(type) is not a JSONValue, so it is left as it is")
            return value
        }
    }

    static func key(_ key: Any) -> String {
        key as? String ?? String.value(from: write(key)) ?? String(describing: key)
    }
}
