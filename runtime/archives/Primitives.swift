// Numbers and truth values as the primitives of an `NSCoder`, which are not objects.

import Foundation

extension FlycodeArchive {
    /// Writes a number, a truth value or a URL, also as the raw value of an enum. Says whether `value` was one.
    static func encodeAsPrimitive(_ value: Any, _ coder: NSCoder, _ key: String) -> Bool {
        let type = Swift.type(of: value)
        if type is any NSCoding.Type { return false }
        if type is any RawRepresentable.Type, let raw = (value as? any RawRepresentable)?.rawValue {
            return flycodePresent(raw).map { encodeAsPrimitive($0, coder, key) } ?? false
        }
        if type is URL.Type, let url = value as? URL {
            coder.encode(NSString(string: url.absoluteString), forKey: key)
            return true
        }
        guard type is any FlycodePrimitive.Type, let primitive = value as? any FlycodePrimitive else { return false }
        primitive.flycodeEncode(coder, key)
        return true
    }

    /// The type that stands for this one in an archive: what an optional wraps, or the raw type of an enum.
    static func storedType(of type: Any.Type) -> Any.Type {
        if let optional = type as? any FlycodeOptional.Type { return storedType(of: optional.flycodeContent) }
        guard !(type is any NSCoding.Type), let raw = type as? any RawRepresentable.Type else { return type }
        return storedType(of: raw.flycodeRawType)
    }
}

protocol FlycodePrimitive {
    func flycodeEncode(_ coder: NSCoder, _ key: String)
    static func flycodeDecode(_ coder: NSCoder, _ key: String) -> Any?
}

extension FlycodePrimitive where Self: FixedWidthInteger {
    func flycodeEncode(_ coder: NSCoder, _ key: String) {
        if Self.self == Int.self {
            coder.encode(Int(self), forKey: key)
        } else if Int32(exactly: Self.max) != nil {
            coder.encode(Int32(self), forKey: key)
        } else {
            coder.encode(Int64(truncatingIfNeeded: self), forKey: key)
        }
    }

    static func flycodeDecode(_ coder: NSCoder, _ key: String) -> Any? {
        // This reads an integer of any width, where `decodeInt32` would raise an exception for a wide one.
        let stored = coder.decodeInt64(forKey: key)
        // The upper half of an unsigned 64-bit type is stored as negative numbers.
        let value = bitWidth == 64 ? Self(truncatingIfNeeded: stored) : Self(exactly: stored)
        return value.map { $0 }
    }
}

extension Int: FlycodePrimitive {}
extension Int8: FlycodePrimitive {}
extension Int16: FlycodePrimitive {}
extension Int32: FlycodePrimitive {}
extension Int64: FlycodePrimitive {}
extension UInt: FlycodePrimitive {}
extension UInt8: FlycodePrimitive {}
extension UInt16: FlycodePrimitive {}
extension UInt32: FlycodePrimitive {}
extension UInt64: FlycodePrimitive {}

extension Bool: FlycodePrimitive {
    func flycodeEncode(_ coder: NSCoder, _ key: String) { coder.encode(self, forKey: key) }
    static func flycodeDecode(_ coder: NSCoder, _ key: String) -> Any? { coder.decodeBool(forKey: key) }
}

extension Float: FlycodePrimitive {
    func flycodeEncode(_ coder: NSCoder, _ key: String) { coder.encode(self, forKey: key) }
    static func flycodeDecode(_ coder: NSCoder, _ key: String) -> Any? { coder.decodeFloat(forKey: key) }
}

extension Double: FlycodePrimitive {
    func flycodeEncode(_ coder: NSCoder, _ key: String) { coder.encode(self, forKey: key) }
    static func flycodeDecode(_ coder: NSCoder, _ key: String) -> Any? { coder.decodeDouble(forKey: key) }
}

extension CGFloat: FlycodePrimitive {
    func flycodeEncode(_ coder: NSCoder, _ key: String) { coder.encode(Double(self), forKey: key) }
    static func flycodeDecode(_ coder: NSCoder, _ key: String) -> Any? { CGFloat(coder.decodeDouble(forKey: key)) }
}
