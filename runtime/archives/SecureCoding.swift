// The classes that secure decoding admits under a key.

import Foundation

extension FlycodeArchive {
    /// Whether this is Apple's Foundation. The archiver of other platforms does less, and the runtime makes up for it.
    static var isApple: Bool {
        #if canImport(ObjectiveC)
            true
        #else
            false
        #endif
    }

    /// The classes that values are turned into, which are always admitted.
    private static var valueClasses: [AnyClass] {
        [
            NSString.self, NSNumber.self, NSDate.self, NSData.self, NSURL.self, NSUUID.self, NSNull.self,
            NSArray.self, NSSet.self, NSDictionary.self, NSDecimalNumber.self, NSValue.self,
            NSMutableString.self, NSMutableData.self, NSMutableArray.self, NSMutableSet.self, NSMutableDictionary.self,
        ]
    }

    private static func classesKey(_ key: String) -> String { key + ".classes" }

    /// Apple's unarchiver admits the subclasses of a listed class. The other one stops the program at any class
    /// that is not listed by name, so there an archive names its classes and `admittedClasses` vets them first.
    static func noteWritten(_ objects: [AnyObject], _ coder: NSCoder, _ key: String) {
        if isApple || objects.isEmpty { return }
        let names = Set(objects.map { NSStringFromClass(type(of: $0)) }).sorted()
        coder.encode(NSString(string: names.joined(separator: " ")), forKey: classesKey(key))
        FlycodeWrittenObjects.of(coder).identifiers.formUnion(objects.map { ObjectIdentifier($0) })
    }

    static func admittedClasses(for type: Any.Type, _ coder: NSCoder, _ key: String) -> [AnyClass]? {
        let content = content(of: type)
        let declared = content as? any NSCoding.Type
        var classes = valueClasses
        if declared != nil, let declared = content as? AnyClass { classes.append(declared) }
        if let bridged = content as? any ReferenceConvertible.Type { classes.append(bridged.flycodeClass) }

        guard !isApple, coder.containsValue(forKey: classesKey(key)) else { return classes }
        let names = coder.decodeObject(of: [NSString.self], forKey: classesKey(key)) as? String ?? ""
        for name in names.split(separator: " ") {
            guard let named = NSClassFromString(String(name)), declared?.flycodeAdmits(named) == true else {
                FlycodeLog.warn("Secure coding does not admit \(name) for \"\(key)\", whose type is \(type)")
                return nil
            }
            classes.append(named)
        }
        return classes
    }
}

extension NSCoding {
    fileprivate static func flycodeAdmits(_ other: AnyClass) -> Bool { other is Self.Type }
}

extension ReferenceConvertible {
    /// The class as which hand-written code archives it, such as `NSTimeZone`.
    fileprivate static var flycodeClass: AnyClass { ReferenceType.self }
}
