// FlycodeRuntime: what the code that flycode writes calls. Needs only Foundation.
// `flycode runtime` rewrites this file, so put your own additions in another one.

import Foundation

// MARK: - Models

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

    public static func value(from object: Any) -> Self? {
        object as? Self ?? (object as? JSONDictionary).flatMap { Self(dictionary: $0) }
    }

    public var jsonValue: Any { dictionaryRepresentation() }
}

// MARK: - Reading a dictionary

extension Dictionary where Key == String, Value == Any {
    /// The value at a path such as `"User/Tags[0]"`, or nil if it is missing, null or cannot be read as a `T`.
    public func value<T>(for keyPath: String) -> T? {
        // One unconstrained method: overloads would multiply the type checker's work at every `??`,
        // and no constraint can admit `[[Status]]` where `Status` is an enum that adopts nothing.
        any(forKeyPath: keyPath).flatMap { FlycodeJSON.read(T.self, from: $0) }
    }

    /// The first value that can be read. For many paths: the time to compile a chain of `??` grows tenfold with each.
    public func value<T>(forFirstOf keyPaths: [String], emptyIsNil: Bool = false) -> T? {
        for keyPath in keyPaths {
            guard let object = any(forKeyPath: keyPath), !(emptyIsNil && object as? String == "") else { continue }
            if let value = FlycodeJSON.read(T.self, from: object) { return value }
        }
        return nil
    }

    /// The unconverted value at a path, or nil if it is missing or null.
    public func any(forKeyPath keyPath: String) -> Any? {
        var current: Any = self
        for part in keyPath.utf8.split(separator: UInt8(ascii: "/"), omittingEmptySubsequences: false) {
            guard let dictionary = current as? JSONDictionary,
                let next = FlycodeJSON.child(of: dictionary, at: String(Substring(part)))
            else { return nil }
            current = next
        }
        return current
    }
}

public func nilEmpty(_ string: String?) -> String? {
    string?.isEmpty == false ? string : nil
}

private enum FlycodeJSON {
    /// `object` without the optionals that an `Any` can hide, or nil if it is nil or null.
    static func present(_ object: Any) -> Any? {
        if type(of: object) is any FlycodeOptional.Type {
            return (object as? any FlycodeOptional)?.flycodeWrapped.flatMap(present)
        }
        return type(of: object) is NSNull.Type ? nil : object
    }

    /// One step of a path: `name`, `name[0]` or `name[0][1]`. A key that itself ends in brackets wins.
    static func child(of dictionary: JSONDictionary, at step: String) -> Any? {
        if let object = dictionary[step] { return present(object) }
        guard step.hasSuffix("]"), let bracket = step.lastIndex(of: "["),
            let index = Int(step[bracket...].dropFirst().dropLast()),
            let array = child(of: dictionary, at: String(step[..<bracket])) as? [Any],
            array.indices.contains(index)
        else { return nil }
        return present(array[index])
    }

    /// Never gives `.some(nil)`: `a ?? b` must fall back even where the compiler infers an optional `T`.
    static func read<T>(_ type: T.Type, from object: Any) -> T? {
        guard let object = present(object) else { return nil }
        let result: Any?
        if let type = type as? any JSONValue.Type {
            result = type.value(from: object)
        } else if let type = type as? any FlycodeOptional.Type {
            result = type.flycodeRead(object)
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

    /// An element of a collection, or nil if it must be left out.
    static func element<T>(_ type: T.Type, from object: Any) -> T? {
        if let value = read(type, from: object) { return value }
        if present(object) != nil {
            FlycodeLog.warn("An element of a collection cannot be read as \(T.self)")
        }
        if let type = type as? any FlycodeOptional.Type { return type.flycodeNone as? T }
        return type == Any.self ? NSNull() as? T : nil
    }

    static func write(_ value: Any) -> Any {
        guard let value = present(value) else { return NSNull() }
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

// MARK: - Strings, numbers and truth values

/// What a loosely typed value really is. `as?` cannot tell: it takes JSON's `true` for 1, and 1 for `true`.
private enum FlycodeScalar {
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
        if type(of: number) == type(of: NSNumber(value: true)) {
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

extension String: JSONValue {
    public static func value(from object: Any) -> String? { FlycodeScalar(object)?.text }

    public var jsonValue: Any { self }
}

extension Bool: JSONValue {
    public static func value(from object: Any) -> Bool? {
        switch FlycodeScalar(object)?.text.trimmingCharacters(in: .whitespacesAndNewlines).lowercased() {
        case "true", "yes", "on", "1": return true
        case "false", "no", "off", "0": return false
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

// MARK: - URLs, data, identifiers and dates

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

/// `ISO8601DateFormatter` takes one layout at a time, and cannot be shared between threads in Swift 6.
private struct FlycodeISO8601 {
    /// In milliseconds, 100 million days each side of 1970: every millisecond within it fits a Double and an Int64.
    static let limit = 8.64e15

    private var rest: ArraySlice<UInt8>

    static func date(from text: String) -> Date? {
        var parser = FlycodeISO8601(rest: Array(text.utf8)[...])
        guard let day = parser.day() else { return nil }
        var seconds = Double(day) * 86400
        if parser.skip("Tt ") {
            guard let time = parser.time(), let offset = parser.offset() else { return nil }
            seconds += time - offset
        }
        return parser.rest.isEmpty && abs(seconds * 1000) <= limit ? Date(timeIntervalSince1970: seconds) : nil
    }

    static func text(from date: Date) -> String? {
        let milliseconds = (date.timeIntervalSince1970 * 1000).rounded()
        guard abs(milliseconds) <= limit else { return nil }
        let time = Int((Int64(milliseconds) % 86_400_000 + 86_400_000) % 86_400_000)
        let day = Int((Int64(milliseconds) - Int64(time)) / 86_400_000)
        var year = 1971 + Int((Double(day) / 365.2425).rounded(.down))
        while firstDay(year: year, month: 1) > day { year -= 1 }
        var month = 12
        while firstDay(year: year, month: month) > day { month -= 1 }

        func pad(_ number: Int, _ width: Int = 2) -> String {
            String(repeating: "0", count: max(0, width - String(number).count)) + String(number)
        }
        let yearText = (0...9999).contains(year) ? pad(year, 4) : "\(year < 0 ? "-" : "+")\(pad(abs(year), 6))"
        let clock = "\(pad(time / 3_600_000)):\(pad(time / 60000 % 60)):\(pad(time / 1000 % 60)).\(pad(time % 1000, 3))"
        return "\(yearText)-\(pad(month))-\(pad(day - firstDay(year: year, month: month) + 1))T\(clock)Z"
    }

    /// Days from 1970 to the first of a month, in the Gregorian calendar. Month 13 is the next January.
    private static func firstDay(year: Int, month: Int) -> Int {
        // Years start in March, which puts the leap day last, and move up 1,000 cycles of 400 to stay positive.
        let years = (month > 2 ? year : year - 1) + 400_000
        let months = (month + 9) % 12
        let leapDays = years / 4 - years / 100 + years / 400
        let daysInMonths = (153 * months + 2) / 5
        let daysBefore1970 = 146_816_468
        return years * 365 + leapDays + daysInMonths - daysBefore1970
    }

    private mutating func day() -> Int? {
        let sign = self.sign()
        guard let digits = number(digits: sign == nil ? 4 : 6) else { return nil }
        let year = digits * (sign ?? 1)
        let hasDashes = skip("-")
        guard let month = number(digits: 2), (1...12).contains(month), skip("-") == hasDashes,
            // Digits alone are a count of milliseconds, not a date.
            let day = number(digits: 2), day >= 1, hasDashes || !rest.isEmpty
        else { return nil }
        let result = Self.firstDay(year: year, month: month) + day - 1
        return result < Self.firstDay(year: year, month: month + 1) ? result : nil
    }

    private mutating func time() -> Double? {
        guard let hour = number(digits: 2), hour < 24 else { return nil }
        _ = skip(":")
        guard let minute = number(digits: 2), minute < 60 else { return nil }
        let hasColon = skip(":")
        guard let second = number(digits: 2) else { return hasColon ? nil : Double(hour * 3600 + minute * 60) }
        guard second <= 60 else { return nil }
        let whole = Double(hour * 3600 + minute * 60 + second)
        guard skip(".,") else { return whole }
        let digits = rest.prefix(while: Self.isDigit)
        rest = rest.dropFirst(digits.count)
        guard !digits.isEmpty, let fraction = Double("0." + String(decoding: digits, as: UTF8.self)) else { return nil }
        return whole + fraction
    }

    /// Seconds ahead of UTC. A time without a zone is in UTC.
    private mutating func offset() -> Double? {
        if rest.isEmpty || skip("Zz") { return 0 }
        guard let sign = sign(), let hours = number(digits: 2), hours < 24 else { return nil }
        if rest.isEmpty { return Double(sign * hours * 3600) }
        _ = skip(":")
        guard let minutes = number(digits: 2), minutes < 60 else { return nil }
        return Double(sign * (hours * 60 + minutes) * 60)
    }

    private mutating func sign() -> Int? {
        skip("+") ? 1 : skip("-") ? -1 : nil
    }

    private mutating func number(digits count: Int) -> Int? {
        let digits = rest.prefix(count)
        guard digits.count == count, digits.allSatisfy(Self.isDigit) else { return nil }
        rest = rest.dropFirst(count)
        return Int(String(decoding: digits, as: UTF8.self))
    }

    /// Steps over the next character if it is one of `characters`.
    private mutating func skip(_ characters: String) -> Bool {
        guard let next = rest.first, characters.utf8.contains(next) else { return false }
        rest = rest.dropFirst()
        return true
    }

    private static func isDigit(_ byte: UInt8) -> Bool {
        (UInt8(ascii: "0")...UInt8(ascii: "9")).contains(byte)
    }
}

// MARK: - Enums, optionals and collections

extension RawRepresentable {
    public static func value(from object: Any) -> Self? {
        object as? Self ?? FlycodeJSON.read(RawValue.self, from: object).flatMap { Self(rawValue: $0) }
    }

    public var jsonValue: Any { FlycodeJSON.write(rawValue) }

    fileprivate static func flycodeRead(_ object: Any) -> Any? { value(from: object) }
}

// Without this, the two sets of members would be ambiguous for a type that has both.
extension DictionaryConvertible where Self: RawRepresentable {
    public static func value(from object: Any) -> Self? {
        object as? Self ?? (object as? JSONDictionary).flatMap { Self(dictionary: $0) }
    }

    public var jsonValue: Any { dictionaryRepresentation() }
}

/// A type that holds values of one other type.
private protocol FlycodeContainer {
    static var flycodeContent: Any.Type { get }
}

private protocol FlycodeOptional: FlycodeContainer {
    static var flycodeNone: Any { get }
    static func flycodeRead(_ object: Any) -> Any?
    var flycodeWrapped: Any? { get }
}

extension Optional: FlycodeOptional {
    fileprivate static var flycodeContent: Any.Type { Wrapped.self }
    fileprivate static var flycodeNone: Any { Self.none as Any }
    fileprivate static func flycodeRead(_ object: Any) -> Any? {
        FlycodeJSON.read(Wrapped.self, from: object).map { $0 }
    }
    fileprivate var flycodeWrapped: Any? { map { $0 } }
}

extension Array: JSONValue, FlycodeContainer {
    public static func value(from object: Any) -> [Element]? {
        (object as? [Any])?.compactMap { FlycodeJSON.element(Element.self, from: $0) }
    }

    public var jsonValue: Any { map { FlycodeJSON.write($0) } }

    fileprivate static var flycodeContent: Any.Type { Element.self }
}

extension Set: JSONValue, FlycodeContainer {
    public static func value(from object: Any) -> Set<Element>? {
        [Element].value(from: object).map { Set($0) } ?? object as? Set<Element>
    }

    /// Sorted, so that equal sets of strings or numbers write equal JSON.
    public var jsonValue: Any {
        let values = map { FlycodeJSON.write($0) }
        let keys = values.map { (($0 as? NSNumber)?.doubleValue ?? 0, String(describing: $0)) }
        return values.indices.sorted { keys[$0] < keys[$1] }.map { values[$0] }
    }

    fileprivate static var flycodeContent: Any.Type { Element.self }
}

extension Dictionary: JSONValue, FlycodeContainer {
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

    public var jsonValue: Any { flycodeEntries.mapValues(FlycodeJSON.write) }

    fileprivate static var flycodeContent: Any.Type { Value.self }
}

private protocol FlycodeKeyed {
    var flycodeEntries: JSONDictionary { get }
}

extension Dictionary: FlycodeKeyed {
    fileprivate var flycodeEntries: JSONDictionary {
        JSONDictionary(map { (FlycodeJSON.key($0.key), $0.value as Any) }, uniquingKeysWith: { first, _ in first })
    }
}

// MARK: - NSCoding

extension JSONValue {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}

extension RawRepresentable {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}

extension NSCoding {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }

    fileprivate static func flycodeAdmits(_ other: AnyClass) -> Bool { other is Self.Type }
}

// The next two settle the choice for a type that adopts two of the three protocols above.
extension JSONValue where Self: NSCoding {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}

extension JSONValue where Self: RawRepresentable {
    public func encode(with coder: NSCoder, forKey key: String) { FlycodeArchive.encode(self, coder, key) }
    public static func decode(with coder: NSCoder, fromKey key: String) -> Self? { FlycodeArchive.decode(coder, key) }
}

private struct FlycodeArchive {
    /// The classes that values are turned into, which secure decoding always admits.
    private static var valueClasses: [AnyClass] {
        [
            NSString.self, NSNumber.self, NSDate.self, NSData.self, NSURL.self, NSUUID.self, NSNull.self,
            NSArray.self, NSDictionary.self, NSDecimalNumber.self,
            NSMutableString.self, NSMutableData.self, NSMutableArray.self, NSMutableDictionary.self,
        ]
    }

    /// The classes of the `NSCoding` objects that `object(for:)` has met.
    private var classes: [ObjectIdentifier: AnyClass] = [:]

    static func encode(_ value: Any, _ coder: NSCoder, _ key: String) {
        var archive = FlycodeArchive()
        coder.encode(isMutable(value) ? value : archive.object(for: value), forKey: key)
        #if !canImport(ObjectiveC)
            let names = archive.classes.values.map { NSStringFromClass($0) }.sorted()
            if !names.isEmpty {
                coder.encode(NSString(string: names.joined(separator: " ")), forKey: classesKey(key))
            }
        #endif
    }

    static func decode<T>(_ coder: NSCoder, _ key: String) -> T? {
        // Securely decoding a key that is not there would fail the whole archive.
        guard coder.containsValue(forKey: key) else { return nil }
        let object: Any?
        if coder.requiresSecureCoding {
            guard let classes = admittedClasses(for: T.self, coder, key) else { return nil }
            object = coder.decodeObject(of: classes, forKey: key)
        } else {
            object = coder.decodeObject(forKey: key)
        }
        guard let object = object else { return nil }
        if T.self is AnyClass, isMutable(object), let value = object as? T { return value }
        if let value = FlycodeJSON.read(T.self, from: unescaped(object)) { return value }
        // On Linux, a 1 comes back as `true` if other code has put a boxed `true` in the same archive.
        guard case .bool(let bool)? = FlycodeScalar(object) else { return nil }
        return FlycodeJSON.read(T.self, from: bool ? 1 : 0)
    }

    private static func admittedClasses(for type: Any.Type, _ coder: NSCoder, _ key: String) -> [AnyClass]? {
        var content = type
        while let container = content as? any FlycodeContainer.Type { content = container.flycodeContent }
        let declared = content as? any NSCoding.Type
        var classes = valueClasses
        if declared != nil, let declared = content as? AnyClass { classes.append(declared) }

        #if !canImport(ObjectiveC)
            // Apple's unarchiver admits the subclasses of a listed class. This one stops the program at any class
            // that is not listed by name, so the archive names its classes and they are vetted here first.
            guard coder.containsValue(forKey: classesKey(key)) else { return classes }
            let names = coder.decodeObject(of: [NSString.self], forKey: classesKey(key)) as? String ?? ""
            for name in names.split(separator: " ") {
                guard let named = NSClassFromString(String(name)), declared?.flycodeAdmits(named) == true else {
                    FlycodeLog.warn("Secure coding does not admit \(name) for \"\(key)\", whose type is \(type)")
                    return nil
                }
                classes.append(named)
            }
        #endif
        return classes
    }

    private static func classesKey(_ key: String) -> String { key + ".classes" }

    /// `value` as an object that an archiver takes. `FlycodeJSON.read` turns it back.
    private mutating func object(for value: Any) -> Any {
        guard let value = FlycodeJSON.present(value) else { return NSNull() }
        let type = Swift.type(of: value)
        if type is any NSCoding.Type, let type = type as? AnyClass, !Self.isValueObject(value) {
            classes[ObjectIdentifier(type)] = type
            return value
        }
        switch value {
        case let text as String: return Self.object(forText: text)
        case let date as Date: return NSDate(timeIntervalSinceReferenceDate: date.timeIntervalSinceReferenceDate)
        case let data as Data: return NSData(data: data)
        case let url as URL: return url as NSURL
        case let uuid as UUID: return uuid as NSUUID
        case let number as NSNumber: return Self.object(forNumber: number)
        case let dictionary as any FlycodeKeyed: return object(forEntries: dictionary.flycodeEntries)
        case let dictionary as JSONDictionary: return object(forEntries: dictionary)
        case let array as [Any]: return NSArray(array: array.map { object(for: $0) })
        case let set as Set<AnyHashable>: return NSArray(array: set.map { object(for: $0.base) })
        case let value as any JSONValue: return object(for: value.jsonValue)
        case let value as any RawRepresentable: return object(for: value.rawValue)
        default:
            FlycodeLog.warn("\(type) is neither a JSONValue nor NSCoding, so it is archived as null")
            return NSNull()
        }
    }

    private mutating func object(forEntries entries: JSONDictionary) -> Any {
        NSDictionary(objects: entries.values.map { object(for: $0) }, forKeys: entries.keys.map(Self.object(forText:)))
    }

    /// Starts a string that stands for a value which the archiver would not give back as it was.
    private static let escape = "$flycode:"

    private static func object(forText text: String) -> NSString {
        // "$null" is the archive's own word for nil.
        NSString(string: text == "$null" || text.hasPrefix(escape) ? "\(escape)text:\(text)" : text)
    }

    private static func object(forNumber number: NSNumber) -> NSObject {
        #if !canImport(ObjectiveC)
            // This archiver stores equal objects once and takes `true` to equal 1, and it crashes on a decimal.
            if case .bool(let value)? = FlycodeScalar(number) { return NSString(string: "\(escape)bool:\(value)") }
            if let number = number as? NSDecimalNumber {
                return NSString(string: "\(escape)decimal:\(number.decimalValue)")
            }
        #endif
        return number
    }

    private static func unescaped(_ object: Any) -> Any {
        switch object {
        case let text as String where text.hasPrefix(escape):
            func payload(_ kind: String) -> String? {
                let prefix = "\(escape)\(kind):".utf8
                return text.utf8.starts(with: prefix) ? String(text.utf8.dropFirst(prefix.count)) : nil
            }
            if let bool = payload("bool") { return bool == "true" }
            if let decimal = payload("decimal") { return (Decimal.value(from: decimal) ?? .nan).jsonValue }
            return payload("text") ?? text
        case let array as [Any]:
            return array.map(unescaped)
        case let dictionary as JSONDictionary:
            let entries = dictionary.map { (unescaped($0.key) as? String ?? $0.key, unescaped($0.value)) }
            return JSONDictionary(entries, uniquingKeysWith: { first, _ in first })
        default:
            return object
        }
    }

    /// A property of one of these classes needs its own class back, so it is archived as it is.
    private static func isMutable(_ value: Any) -> Bool {
        let type = Swift.type(of: value)
        return type is NSMutableString.Type || type is NSMutableData.Type || type is NSMutableArray.Type
            || type is NSMutableDictionary.Type
    }

    private static func isValueObject(_ value: Any) -> Bool {
        value is NSString || value is NSNumber || value is NSDate || value is NSData || value is NSURL
            || value is NSUUID || value is NSArray || value is JSONDictionary
    }
}

// MARK: - Codable in Zcode's style

extension KeyedDecodingContainer {
    public func decodeInt(forKey key: Key) throws -> Int { try lenient(key) }
    public func decodeString(forKey key: Key) throws -> String { try lenient(key) }
    public func decodeBool(forKey key: Key) throws -> Bool { try lenient(key) }
    public func decodeDouble(forKey key: Key) throws -> Double { try lenient(key) }
    public func decodeCGFloat(forKey key: Key) throws -> CGFloat { try lenient(key) }
    public func decodeURL(forKey key: Key) throws -> URL { try lenient(key) }

    public func decodeIntIfPresent(forKey key: Key) throws -> Int? { try lenientIfPresent(key) }
    public func decodeStringIfPresent(forKey key: Key) throws -> String? { try lenientIfPresent(key) }
    public func decodeBoolIfPresent(forKey key: Key) throws -> Bool? { try lenientIfPresent(key) }
    public func decodeDoubleIfPresent(forKey key: Key) throws -> Double? { try lenientIfPresent(key) }
    public func decodeCGFloatIfPresent(forKey key: Key) throws -> CGFloat? { try lenientIfPresent(key) }
    public func decodeURLIfPresent(forKey key: Key) throws -> URL? { try lenientIfPresent(key) }

    /// The nested container, or nil if the key is missing or null.
    public func nestedContainerIfPresent<NestedKey: CodingKey>(
        keyedBy type: NestedKey.Type, forKey key: Key
    ) throws -> KeyedDecodingContainer<NestedKey>? {
        guard contains(key), try !decodeNil(forKey: key) else { return nil }
        return try nestedContainer(keyedBy: type, forKey: key)
    }

    private func lenient<T: JSONValue & Decodable>(_ key: Key) throws -> T {
        if let value: T = try lenientIfPresent(key) { return value }
        let description = "Expected \(T.self) for \"\(key.stringValue)\", but found no usable value."
        guard contains(key) else {
            throw DecodingError.keyNotFound(key, .init(codingPath: codingPath, debugDescription: description))
        }
        throw DecodingError.valueNotFound(T.self, .init(codingPath: codingPath + [key], debugDescription: description))
    }

    private func lenientIfPresent<T: JSONValue & Decodable>(_ key: Key) throws -> T? {
        guard contains(key), try !decodeNil(forKey: key) else { return nil }
        // Some versions of Foundation decode "" as a URL.
        if T.self == URL.self, (try? decode(String.self, forKey: key)) == "" { return nil }
        do {
            return try decode(T.self, forKey: key)
        } catch {
            guard let object = scalar(key) else { throw error }
            if let value = T.value(from: object) { return value }
            let isOutOfRange = T.self is any Numeric.Type && FlycodeScalar(object)?.numeral != nil
            guard isOutOfRange || object as? String == "" else { throw error }
            return nil
        }
    }

    private func scalar(_ key: Key) -> Any? {
        if let value = try? decode(String.self, forKey: key) { return value }
        if let value = try? decode(Bool.self, forKey: key) { return value }
        if let value = try? decode(Int64.self, forKey: key) { return value }
        if let value = try? decode(UInt64.self, forKey: key) { return value }
        return try? decode(Double.self, forKey: key)
    }
}

extension KeyedEncodingContainer {
    /// Writes a URL as its absolute string, whatever the encoder, and nothing for nil.
    public mutating func encodeURL(_ url: URL?, forKey key: Key) throws {
        try encodeIfPresent(url?.absoluteString, forKey: key)
    }
}

// MARK: - Logging

/// Who should hear of a failure. Add names with `extension LogOwner { static let infraTeam = LogOwner("infraTeam") }`.
public struct LogOwner: Hashable, Sendable, CustomStringConvertible {
    public let name: String

    public init(_ name: String) { self.name = name }

    public var description: String { name }
}

public enum FlycodeLog {
    public enum Severity: String, Sendable {
        /// The runtime left a value out, and carried on.
        case warning
        case error
        /// The caller asserts next. Logging itself never stops the program.
        case assertionFailure
    }

    public struct Entry: Sendable, CustomStringConvertible {
        public let severity: Severity
        public let owner: LogOwner?
        public let message: String
        public let file: String
        public let line: UInt

        public var description: String { "\(file):\(line): \(owner.map { "[\($0)] " } ?? "")\(message)" }
    }

    /// Gets every entry, on the thread that logs it. Calls `NSLog` until it is replaced.
    public static var handler: @Sendable (Entry) -> Void {
        get {
            storage.lock.lock()
            defer { storage.lock.unlock() }
            return storage.handler
        }
        set {
            storage.lock.lock()
            defer { storage.lock.unlock() }
            storage.handler = newValue
        }
    }

    private final class Storage: @unchecked Sendable {
        let lock = NSLock()
        var handler: @Sendable (Entry) -> Void = { entry in
            NSLog("%@", NSString(string: entry.description))
        }
    }

    private static let storage = Storage()

    fileprivate static func warn(_ message: String, file: String = #fileID, line: UInt = #line) {
        handler(Entry(severity: .warning, owner: nil, message: message, file: file, line: line))
    }
}

public func LogError(_ message: String, file: String = #fileID, line: UInt = #line) {
    FlycodeLog.handler(.init(severity: .error, owner: nil, message: message, file: file, line: line))
}

public func LogError(
    _ severity: FlycodeLog.Severity, _ owner: LogOwner, _ message: String, file: String = #fileID, line: UInt = #line
) {
    FlycodeLog.handler(.init(severity: severity, owner: owner, message: message, file: file, line: line))
}

// MARK: - User defaults

/// One entry of a `UserDefaults` subclass's list of keys, from which flycode writes an accessor.
public struct DefaultKey: @unchecked Sendable {
    // Unchecked only because `defaultValue` is an `Any`. It is constant, and holds a property-list value or a URL.

    public enum ValueType: Sendable {
        case string, int, bool, float, double, date, url, dict, stringArray, dictArray, any
    }

    public struct Options: OptionSet, Sendable {
        public let rawValue: Int

        public init(rawValue: Int) { self.rawValue = rawValue }

        /// The accessor has a setter.
        public static let write = Options(rawValue: 1 << 0)
        /// The accessor is `@objc`.
        public static let objc = Options(rawValue: 1 << 1)
        /// You write the accessor.
        public static let manual = Options(rawValue: 1 << 2)
        /// The stored key's first letter is raised.
        public static let api = Options(rawValue: 1 << 3)
    }

    /// A prefix of the stored key. Add names with `extension DefaultKey.Scope { static let pro = DefaultKey.Scope("pro") }`.
    public struct Scope: Hashable, Sendable {
        public let name: String

        public init(_ name: String) { self.name = name }

        /// No prefix.
        public static let common = Scope("common")
    }

    public let name: String
    public let type: ValueType
    public let options: Options
    public let scope: Scope
    public let defaultValue: Any?

    public init(
        _ name: String, type: ValueType, options: Options = [], scope: Scope = .common, default value: Any? = nil
    ) {
        self.name = name
        self.type = type
        self.options = options
        self.scope = scope
        defaultValue = value
    }

    // `[]`, `[:]` and `.distantPast` mean nothing as an `Any`, so these three give them a type.

    public init(_ name: String, type: ValueType, options: Options = [], scope: Scope = .common, default value: [Any]) {
        self.init(name, type: type, options: options, scope: scope, default: value as Any?)
    }

    public init(
        _ name: String, type: ValueType, options: Options = [], scope: Scope = .common, default value: JSONDictionary
    ) {
        self.init(name, type: type, options: options, scope: scope, default: value as Any?)
    }

    public init(_ name: String, type: ValueType, options: Options = [], scope: Scope = .common, default value: Date) {
        self.init(name, type: type, options: options, scope: scope, default: value as Any?)
    }

    /// The key that the accessor reads and writes.
    public var storedKey: String {
        let key = options.contains(.api) ? name.prefix(1).uppercased() + name.dropFirst() : name
        return scope == .common ? key : "\(scope.name).\(key)"
    }
}
