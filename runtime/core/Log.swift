// Where the runtime and generated code report what went wrong.

import Foundation

public enum FlycodeLog {
    public enum Severity: String, Sendable {
        /// The runtime left a value out, and carried on.
        case warning
        case error
        /// The caller asserts next. Logging itself never stops the program.
        case assertionFailure
    }

    public struct Owner: Hashable, Sendable, CustomStringConvertible {
        public let name: String

        public init(_ name: String) { self.name = name }

        public nonisolated var description: String { name }
    }

    public struct Entry: Sendable, CustomStringConvertible {
        public let severity: Severity
        public let owner: Owner?
        public let message: String
        public let file: String
        public let line: UInt

        public nonisolated var description: String { "\(file):\(line): \(owner.map { "[\($0)] " } ?? "")\(message)" }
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

    static func warn(_ message: String, file: String = #fileID, line: UInt = #line) {
        handler(Entry(severity: .warning, owner: nil, message: message, file: file, line: line))
    }
}
