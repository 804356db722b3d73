export const PERSON = `struct Person: Codable {
    //! generate codable
    let id: Int
    var name: String //! = "Anonymous" "full_name"
}
`;

/** Written by hand, with a mistake for the audit to find on line 5. */
export const POINT = `struct Point: Equatable {
    var x: Int
    var y: Int

    static func == (lhs: Point, rhs: Point) -> Bool { lhs.x == rhs.x && lhs.y == lhs.y }
}
`;

/** Written by hand. The audit warns that `isMuted` is never decoded. */
export const SETTINGS = `struct Settings: Codable {
    var theme: String
    var fontSize: Int
    var language: String
    var volume: Int
    var isMuted = false

    enum CodingKeys: String, CodingKey { case theme, fontSize, language, volume, isMuted }

    init(from decoder: Decoder) throws {
        let container = try decoder.container(keyedBy: CodingKeys.self)
        theme = try container.decode(String.self, forKey: .theme)
        fontSize = try container.decode(Int.self, forKey: .fontSize)
        language = try container.decode(String.self, forKey: .language)
        volume = try container.decode(Int.self, forKey: .volume)
    }
}
`;
