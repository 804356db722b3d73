// Dates as text.

import Foundation

/// `ISO8601DateFormatter` takes one layout at a time, and cannot be shared between threads in Swift 6.
struct FlycodeISO8601 {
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
