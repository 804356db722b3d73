// User defaults.

import Foundation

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
        _ name: String, type: ValueType, options: Options = [], scope: Scope = .common, default value: [String: Any]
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
