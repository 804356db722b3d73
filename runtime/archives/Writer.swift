// Turning a value into objects that an archiver takes.

import Foundation

struct FlycodeArchiveWriter {
    /// The `NSCoding` objects that it has met, which archive themselves.
    private(set) var objects: [AnyObject] = []
    /// Why a value was written as null, for each one that was.
    private(set) var losses: [String] = []

    private let holdsOnlyBools: Bool
    private var isFoundationForm: Bool { FlycodeArchive.form == .primitives }

    init(for type: Any.Type) {
        holdsOnlyBools = FlycodeArchive.content(of: type) == Bool.self
    }

    /// `FlycodeArchiveReader` turns the result back.
    mutating func object(for value: Any) -> Any {
        guard let value = flycodePresent(value) else { return NSNull() }
        if type(of: value) is any NSCoding.Type, !Self.isValueObject(value) {
            objects.append(value as AnyObject)
            return value
        }
        switch value {
        case let text as String: return FlycodeEscape.object(forText: text)
        case let date as Date: return NSDate(timeIntervalSinceReferenceDate: date.timeIntervalSinceReferenceDate)
        case let data as Data: return NSData(data: data)
        case let url as URL: return url as NSURL
        case let uuid as UUID: return uuid as NSUUID
        case let number as NSNumber:
            return isFoundationForm && holdsOnlyBools
                ? FlycodeEscape.object(forKnownBool: number) : FlycodeEscape.object(forNumber: number)
        case let number as CGFloat: return NSNumber(value: Double(number))
        case let number as Decimal: return object(for: NSDecimalNumber(decimal: number))
        case let dictionary as any FlycodeKeyed: return object(forEntries: dictionary.flycodeEntries)
        case let dictionary as [String: Any]: return object(forEntries: dictionary.flycodeEntries)
        case let array as [Any]: return NSArray(array: array.map { object(for: $0) })
        case let set as Set<AnyHashable>:
            let elements = set.map { object(for: $0.base) }
            return isFoundationForm ? NSSet(array: elements) : NSArray(array: elements)
        default: return object(forCustom: value)
        }
    }

    private mutating func object(forCustom value: Any) -> Any {
        let raw = (value as? any RawRepresentable)?.rawValue
        if isFoundationForm, let raw = raw { return object(for: raw) }
        if let plain = FlycodeArchive.json(of: value) ?? raw { return object(for: plain) }
        if let geometry = value as? any FlycodeGeometry { return NSString(string: geometry.flycodeText) }
        guard let codable = value as? any Codable else {
            losses.append("\(type(of: value)) is not Codable, NSCoding or an enum with raw values")
            return NSNull()
        }
        do {
            return NSData(data: try codable.flycodeData())
        } catch {
            losses.append("\(type(of: value)) threw \(error)")
            return NSNull()
        }
    }

    private mutating func object(forEntries entries: [(key: Any, value: Any)]) -> Any {
        var dictionary: [AnyHashable: Any] = [:]
        for (key, value) in entries {
            let plainKey = isFoundationForm ? key : FlycodeArchive.jsonKey(of: key) ?? key
            if let key = object(for: plainKey) as? AnyHashable { dictionary[key] = object(for: value) }
        }
        return NSDictionary(dictionary: dictionary)
    }

    private static func isValueObject(_ value: Any) -> Bool {
        value is NSString || value is NSNumber || value is NSDate || value is NSData || value is NSURL
            || value is NSUUID || value is NSArray || value is [String: Any]
    }
}

extension Encodable {
    fileprivate func flycodeData() throws -> Data {
        let encoder = JSONEncoder()
        encoder.nonConformingFloatEncodingStrategy = .convertToString(
            positiveInfinity: "inf", negativeInfinity: "-inf", nan: "nan")
        return try encoder.encode(self)
    }
}
