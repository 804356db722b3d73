// Enums, optionals and collections in JSON.

import Foundation

extension RawRepresentable {
    public static func value(from object: Any) -> Self? {
        object as? Self ?? FlycodeJSON.read(RawValue.self, from: object).flatMap { Self(rawValue: $0) }
    }

    public var jsonValue: Any { FlycodeJSON.write(rawValue) }

    static func flycodeRead(_ object: Any) -> Any? { value(from: object) }
}

// Without this, the two sets of members would be ambiguous for a type that has both.
extension DictionaryConvertible where Self: RawRepresentable {
    public static func value(from object: Any) -> Self? {
        object as? Self ?? (object as? JSONDictionary).flatMap { Self(dictionary: $0) }
    }

    public var jsonValue: Any { dictionaryRepresentation() }
}

extension Array: JSONValue {
    public static func value(from object: Any) -> [Element]? {
        (object as? [Any])?.compactMap { FlycodeJSON.element(Element.self, from: $0) }
    }

    public var jsonValue: Any { map { FlycodeJSON.write($0) } }
}

extension Set: JSONValue {
    public static func value(from object: Any) -> Set<Element>? {
        [Element].value(from: object).map { Set($0) } ?? object as? Set<Element>
    }

    /// Sorted, so that equal sets of strings or numbers write equal JSON.
    public var jsonValue: Any {
        let values = map { FlycodeJSON.write($0) }
        let keys = values.map { (($0 as? NSNumber)?.doubleValue ?? 0, String(describing: $0)) }
        return values.indices.sorted { keys[$0] < keys[$1] }.map { values[$0] }
    }
}

extension Dictionary: JSONValue {
    public static func value(from object: Any) -> [Key: Value]? {
        guard let dictionary = object as? JSONDictionary else { return object as? [Key: Value] }
        var result = [Key: Value](minimumCapacity: dictionary.count)
        for (name, object) in dictionary {
            guard let key = FlycodeJSON.element(Key.self, from: name),
                let value = FlycodeJSON.element(Value.self, from: object)
            else { continue }
            result.updateValue(value, forKey: key)
        }
        return result
    }

    public var jsonValue: Any {
        let entries = map { (FlycodeJSON.key($0.key), FlycodeJSON.write($0.value)) }
        return JSONDictionary(entries, uniquingKeysWith: { first, _ in first })
    }
}
