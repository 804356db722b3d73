// This runtime has no `JSONValue`, so no value is archived as its JSON.

import Foundation

extension FlycodeArchive {
    static func json(of value: Any) -> Any? { nil }

    static func jsonKey(of key: Any) -> String? { nil }

    static func value(_ type: Any.Type, fromJSON object: Any) -> Any? { nil }
}
