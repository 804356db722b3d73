// Strings that stand for the few values which an archiver would not give back as they were.

import Foundation

enum FlycodeEscape {
    private static let prefix = "$flycode:"

    static func object(forText text: String) -> NSString {
        // "$null" is the archive's own word for nil.
        NSString(string: text == "$null" || text.hasPrefix(prefix) ? "\(prefix)text:\(text)" : text)
    }

    static func object(forNumber number: NSNumber) -> NSObject {
        if FlycodeArchive.isApple { return number }
        // This archiver stores equal objects once and takes `true` to equal 1, and it crashes on a decimal.
        if number.flycodeIsBool { return NSString(string: "\(prefix)bool:\(number.boolValue)") }
        guard let decimal = number as? NSDecimalNumber else { return number }
        return NSString(string: "\(prefix)decimal:\(decimal.decimalValue)")
    }

    /// Where the type says that it is a boolean, 1 or 0 will do. As `true` it would take the place of every later 1.
    static func object(forKnownBool number: NSNumber) -> NSObject {
        FlycodeArchive.isApple ? number : NSNumber(value: number.boolValue ? 1 : 0)
    }

    /// `object` with the value that each such string stands for, at any depth.
    static func undone(_ object: Any) -> Any {
        switch object {
        case let text as String:
            return text.hasPrefix(prefix) ? value(of: text) : object
        case let array as [Any]:
            return array.map(undone)
        case let set as NSSet:
            return NSSet(array: set.allObjects.map(undone))
        case let dictionary as [String: Any]:
            let entries = dictionary.map { (undone($0.key) as? String ?? $0.key, undone($0.value)) }
            return [String: Any](entries, uniquingKeysWith: { first, _ in first })
        case let dictionary as [AnyHashable: Any]:
            return dictionary.mapValues(undone)
        default:
            return object
        }
    }

    private static func value(of text: String) -> Any {
        func payload(_ kind: String) -> String? {
            let start = "\(prefix)\(kind):".utf8
            return text.utf8.starts(with: start) ? String(text.utf8.dropFirst(start.count)) : nil
        }
        if let bool = payload("bool") { return bool == "true" }
        guard let decimal = payload("decimal") else { return payload("text") ?? text }
        return NSDecimalNumber(decimal: Decimal(string: decimal, locale: Locale(identifier: "en_US_POSIX")) ?? .nan)
    }
}
