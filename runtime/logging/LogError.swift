// The calls with which a generated `init?(dictionary:)` reports a missing value.

import Foundation

/// Who should hear of a failure. Add names with `extension LogOwner { static let infraTeam = LogOwner("infraTeam") }`.
public typealias LogOwner = FlycodeLog.Owner

public func LogError(_ message: String, file: String = #fileID, line: UInt = #line) {
    FlycodeLog.handler(.init(severity: .error, owner: nil, message: message, file: file, line: line))
}

public func LogError(
    _ severity: FlycodeLog.Severity, _ owner: LogOwner, _ message: String, file: String = #fileID, line: UInt = #line
) {
    FlycodeLog.handler(.init(severity: severity, owner: owner, message: message, file: file, line: line))
}
