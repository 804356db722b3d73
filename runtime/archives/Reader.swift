// Turning the objects of an archive back into a value of the type that is asked for.

import Foundation

enum FlycodeArchiveReader: FlycodeReader {
    static func read<T>(_ type: T.Type, from object: Any) -> T? {
        guard let object = flycodePresent(object) else { return nil }
        let result: Any?
        if let type = type as? any FlycodeOptional.Type {
            result = type.flycodeRead(object, with: Self.self)
        } else if let type = type as? any FlycodeCollection.Type {
            result = type.flycodeUnarchived(object)
        } else if isAlready(type, object) {
            result = object
        } else if type is any FlycodePrimitive.Type, type != Bool.self, let flag = object as? NSNumber, flag.flycodeIsBool {
            // An archiver that stores equal objects once may have stored an earlier `true` for this 1.
            return single(type, from: NSNumber(value: flag.boolValue ? 1 : 0))
        } else {
            return single(type, from: FlycodeEscape.undone(object))
        }
        guard let result = result else { return nil }
        return result as? T
    }

    /// Converting these would lose something: a primitive its last bits, and a mutable object its class.
    private static func isAlready<T>(_ type: T.Type, _ object: Any) -> Bool {
        if type is any FlycodePrimitive.Type { return Swift.type(of: object) == type }
        return type is AnyClass && FlycodeArchive.isMutable(object) && object is T
    }

    private static func single<T>(_ type: T.Type, from object: Any) -> T? {
        let raw = { (type as? any RawRepresentable.Type)?.flycodeUnarchived(object) }
        let json = { FlycodeArchive.value(type, fromJSON: object) }
        // A type may have both a raw value and JSON of its own, and each form prefers the one that it writes.
        let converted = FlycodeArchive.form == .primitives ? raw() ?? json() : json() ?? raw()
        if let converted = converted { return converted as? T }
        if object is T { return object as? T }

        let result: Any?
        if type is URL.Type {
            result = (object as? String).flatMap { URL(string: $0) }
        } else if type is CGFloat.Type {
            result = (object as? NSNumber).map { CGFloat($0.doubleValue) }
        } else if let type = type as? any FlycodeGeometry.Type {
            result = type.flycodeUnarchived(geometry: object)
        } else if let type = type as? any Decodable.Type, let data = object as? Data {
            result = type.flycodeDecoded(data)
        } else {
            result = nil
        }
        return result.flatMap { $0 as? T }
    }
}

extension RawRepresentable {
    static var flycodeRawType: Any.Type { RawValue.self }

    fileprivate static func flycodeUnarchived(_ object: Any) -> Any? {
        FlycodeArchiveReader.read(RawValue.self, from: object).flatMap { Self(rawValue: $0) }
    }
}

extension Decodable {
    fileprivate static func flycodeDecoded(_ data: Data) -> Any? {
        let decoder = JSONDecoder()
        decoder.nonConformingFloatDecodingStrategy = .convertFromString(
            positiveInfinity: "inf", negativeInfinity: "-inf", nan: "nan")
        do {
            return try decoder.decode(Self.self, from: data)
        } catch {
            FlycodeLog.warn("An archived \(Self.self) cannot be read: \(error)")
            return nil
        }
    }
}
