// Points, sizes, rectangles and ranges as text, such as "{{0, 0}, {3, 4}}". `NSCoder`'s own methods write that too.

import Foundation

protocol FlycodeGeometry {
    var flycodeText: String { get }
    init?(flycodeNumbers: [String])
}

extension FlycodeGeometry {
    static func flycodeUnarchived(geometry object: Any) -> Any? {
        guard let text = object as? String ?? (object as? NSValue)?.flycodeGeometryText else { return nil }
        return Self(flycodeNumbers: text.split(whereSeparator: "{}, ".contains).map(String.init))
    }
}

extension NSValue {
    /// Hand-written code boxes a range this way, having no other. Apple's Foundation unboxes it with `as?`.
    fileprivate var flycodeGeometryText: String? {
        #if canImport(ObjectiveC)
            return nil
        #else
            let encoding = String(cString: objCType)
            if encoding.hasPrefix("{CGRect") { return rectValue.flycodeText }
            if encoding.hasPrefix("{CGPoint") { return pointValue.flycodeText }
            if encoding.hasPrefix("{CGSize") { return sizeValue.flycodeText }
            return encoding.hasPrefix("{_NSRange") ? rangeValue.flycodeText : nil
        #endif
    }
}

extension CGPoint: FlycodeGeometry {
    var flycodeText: String { "{\(x), \(y)}" }

    init?(flycodeNumbers numbers: [String]) {
        guard numbers.count == 2, let x = Double(numbers[0]), let y = Double(numbers[1]) else { return nil }
        self.init(x: CGFloat(x), y: CGFloat(y))
    }
}

extension CGSize: FlycodeGeometry {
    var flycodeText: String { "{\(width), \(height)}" }

    init?(flycodeNumbers numbers: [String]) {
        guard let corner = CGPoint(flycodeNumbers: numbers) else { return nil }
        self.init(width: corner.x, height: corner.y)
    }
}

extension CGRect: FlycodeGeometry {
    var flycodeText: String { "{\(origin.flycodeText), \(size.flycodeText)}" }

    init?(flycodeNumbers numbers: [String]) {
        guard let origin = CGPoint(flycodeNumbers: Array(numbers.prefix(2))),
            let size = CGSize(flycodeNumbers: Array(numbers.dropFirst(2)))
        else { return nil }
        self.init(origin: origin, size: size)
    }
}

extension NSRange: FlycodeGeometry {
    var flycodeText: String { "{\(location), \(length)}" }

    init?(flycodeNumbers numbers: [String]) {
        guard numbers.count == 2, let location = Int(numbers[0]), let length = Int(numbers[1]) else { return nil }
        self.init(location: location, length: length)
    }
}
