// Telling strings, numbers and truth values apart.

import Foundation

/// What a loosely typed value really is. `as?` cannot tell: it takes JSON's `true` for 1, and 1 for `true`.
enum FlycodeScalar {
    case bool(Bool)
    case signed(Int64)
    case unsigned(UInt64)
    case real(Double)
    case text(String)

    init?(_ object: Any) {
        if let text = object as? String {
            self = .text(text)
        } else if let number = object as? NSNumber {
            self.init(number: number)
        } else if let integer = object as? any BinaryInteger {
            self = .text(integer.description)
        } else if let real = object as? any BinaryFloatingPoint {
            self = .real(Double(real))
        } else {
            return nil
        }
    }

    private init(number: NSNumber) {
        if number.flycodeIsBool {
            self = .bool(number.boolValue)
        } else if let number = number as? NSDecimalNumber {
            self = .text(number.decimalValue.description)
        } else {
            switch Unicode.Scalar(UInt8(truncatingIfNeeded: number.objCType.pointee)) {
            case "f", "d": self = .real(number.doubleValue)
            case "Q", "L": self = .unsigned(number.uint64Value)
            default: self = .signed(number.int64Value)
            }
        }
    }

    var text: String {
        switch self {
        case .bool(let value): return String(value)
        case .signed(let value): return String(value)
        case .unsigned(let value): return String(value)
        case .real(let value): return Int64(exactly: value).map { String($0) } ?? String(value)
        case .text(let value): return value
        }
    }

    /// The text, if it is a decimal number. `Double.init` would also take "nan", "inf" and "0x1F".
    var numeral: String? {
        let numeral = text.trimmingCharacters(in: .whitespacesAndNewlines)
        return numeral.utf8.allSatisfy("0123456789+-.eE".utf8.contains) && Double(numeral) != nil ? numeral : nil
    }

    var double: Double? {
        switch self {
        case .bool: return nil
        case .signed(let value): return Double(value)
        case .unsigned(let value): return Double(value)
        case .real(let value): return value
        case .text: return numeral.flatMap { Double($0) }.flatMap { $0.isFinite ? $0 : nil }
        }
    }

    func integer<T: FixedWidthInteger>() -> T? {
        switch self {
        case .bool: return nil
        case .signed(let value): return T(exactly: value)
        case .unsigned(let value): return T(exactly: value)
        // A number just below Int64.min has been rounded to it.
        case .real(let value): return value == -0x1p63 ? nil : T(exactly: value)
        case .text:
            guard let numeral = numeral else { return nil }
            // From 2^53 up, going through a Double could change the last digits.
            return T(numeral, radix: 10) ?? Double(numeral).flatMap { abs($0) < 0x1p53 ? T(exactly: $0) : nil }
        }
    }
}
