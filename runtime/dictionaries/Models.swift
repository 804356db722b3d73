// Types that are read from a JSON dictionary.

import Foundation

public typealias JSONDictionary = [String: Any]

/// A type that is read from, and written as, a value that `JSONSerialization` knows.
public protocol JSONValue {
    /// The value that `object` stands for, or nil if it cannot be read as this type.
    static func value(from object: Any) -> Self?
    var jsonValue: Any { get }
}

public protocol DictionaryConvertible: JSONValue {
    init?(dictionary: JSONDictionary)
    func dictionaryRepresentation() -> [String: Any]
}

extension DictionaryConvertible {
    /// Called last by `init?(dictionary:)`. Declare your own, and return false to reject the value.
    public func awake(with dictionary: JSONDictionary) -> Bool {
        // Not a requirement, so that a public model's `awake` may be internal, private or mutating.
        true
    }

    public init?(json: String) {
        self.init(json: Data(json.utf8))
    }

    public init?(json: Data) {
        guard let dictionary = (try? JSONSerialization.jsonObject(with: json)) as? JSONDictionary else { return nil }
        self.init(dictionary: dictionary)
    }

    /// Disfavored, so that a dictionary literal is still a `JSONDictionary`.
    @_disfavoredOverload
    public init?(dictionary: NSDictionary) {
        guard let dictionary = dictionary as? JSONDictionary else { return nil }
        self.init(dictionary: dictionary)
    }

    public static func value(from object: Any) -> Self? {
        object as? Self ?? (object as? JSONDictionary).flatMap { Self(dictionary: $0) }
    }

    public var jsonValue: Any { dictionaryRepresentation() }
}
