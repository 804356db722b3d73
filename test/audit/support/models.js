// Small types with a place for the code under test.
const each = (names, line) => [...names].map(line).join('\n');

export const decodes = (names) => each(names, (name) => `${name} = try container.decode(Int.self, forKey: .${name})`);
export const encodes = (names) => each(names, (name) => `try container.encode(${name}, forKey: .${name})`);
export const compares = (names) => [...names].map((name) => `lhs.${name} == rhs.${name}`).join(' && ');

/** Its properties are `a` to `d`, and whatever `more` declares. */
export const type = (header, more, ...members) =>
  `${header} {\n${each('abcd', (name) => `var ${name} = 0`)}\n\n${more}\n\n${members.join('\n')}\n}\n`;

export const keys = (names) => `enum CodingKeys: String, CodingKey { case ${[...names].join(', ')} }`;
export const decoder = (body) =>
  `init(from decoder: Decoder) throws {\nlet container = try decoder.container(keyedBy: CodingKeys.self)\n${body}\n}`;
export const encoder = (body) =>
  `func encode(to encoder: Encoder) throws {\nvar container = encoder.container(keyedBy: CodingKeys.self)\n${body}\n}`;
export const equality = (body) => `static func == (lhs: S, rhs: S) -> Bool {\n${body}\n}`;
export const hash = (body) => `func hash(into hasher: inout Hasher) {\n${body}\n}`;
export const archiver = (reads, writes) =>
  `init?(coder: NSCoder) {\n${reads}\n}\nfunc encode(with coder: NSCoder) {\n${writes}\n}`;
