// Strings, numbers and truth values in JSON.

import Foundation

extension String: JSONValue {
    public static func value(from object: Any) -> String? { FlycodeScalar(object)?.text }

    public var jsonValue: Any { self }
}

extension Bool: JSONValue {
    public static func value(from object: Any) -> Bool? {
        guard let scalar = FlycodeScalar(object) else { return nil }
        if let number = scalar.double { return number.isNaN ? nil : number != 0 }
        switch scalar.text.trimmingCharacters(in: .whitespacesAndNewlines).lowercased() {
        case "true", "yes", "on", "valid": return true
        case "false", "no", "off", "invalid": return false
        default: return nil
        }
    }

    public var jsonValue: Any { self }
}

extension JSONValue where Self: FixedWidthInteger {
    public static func value(from object: Any) -> Self? { FlycodeScalar(object)?.integer() }

    public var jsonValue: Any {
        if let value = Int(exactly: self) { return value }
        if let value = Int64(exactly: self) { return value }
        if let value = UInt64(exactly: self) { return value }
        return description
    }
}

extension Int: JSONValue {}
extension Int8: JSONValue {}
extension Int16: JSONValue {}
extension Int32: JSONValue {}
extension Int64: JSONValue {}
extension UInt: JSONValue {}
extension UInt8: JSONValue {}
extension UInt16: JSONValue {}
extension UInt32: JSONValue {}
extension UInt64: JSONValue {}

#if compiler(>=6.0)
    @available(macOS 15, iOS 18, tvOS 18, watchOS 11, visionOS 2, *)
    extension Int128: JSONValue {}
    @available(macOS 15, iOS 18, tvOS 18, watchOS 11, visionOS 2, *)
    extension UInt128: JSONValue {}
#endif

extension JSONValue where Self: BinaryFloatingPoint {
    public static func value(from object: Any) -> Self? {
        guard let double = FlycodeScalar(object)?.double else { return nil }
        let value = Self(double)
        return value.isFinite == double.isFinite ? value : nil
    }

    public var jsonValue: Any {
        // Through its text, so that a Float's 0.1 is not written as 0.10000000149011612.
        let isNarrow = Self.significandBitCount < Double.significandBitCount
        return (isNarrow ? Double("\(self)") : nil) ?? Double(self)
    }
}

extension Double: JSONValue {}
extension Float: JSONValue {}
extension CGFloat: JSONValue {}

#if !((os(macOS) || targetEnvironment(macCatalyst)) && arch(x86_64))
    @available(macOS 11, iOS 14, tvOS 14, watchOS 7, *)
    extension Float16: JSONValue {}
#endif

#if (os(macOS) || os(Linux)) && arch(x86_64)
    extension Float80: JSONValue {}
#endif

extension Decimal: JSONValue {
    public static func value(from object: Any) -> Decimal? {
        guard let numeral = FlycodeScalar(object)?.numeral,
            let value = Decimal(string: numeral, locale: Locale(identifier: "en_US_POSIX"))
        else { return nil }
        return value.isNaN ? nil : value
    }

    public var jsonValue: Any { NSDecimalNumber(decimal: self) }
}
