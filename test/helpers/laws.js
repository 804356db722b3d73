// What the tests of the laws share: models of every kind, and changes to them.
import fc from 'fast-check';
import { withTemplates } from './core.js';

export const TEMPLATE = `{{ type.access }} func report() {
    {% for p in type.properties %}
    log(self.{{ p.name }} as {{ p.type | default: "Any" }}, {{ p.isMutable }}, {{ p.access | literal }}, {{ p.tags.size }})
    {% if p.default %}
    log({{ p.default }})
    {% endif %}
    {% endfor %}
}
`;

/** The laws are tried in a project that has a generator of its own, `report`. */
export const { check, projectFiles, regen, regenerate } = withTemplates({ report: TEMPLATE });

export const COMMENT = '// Add custom code after this comment';

export const holds = (t, property, runs = 300) =>
  t.notThrows(() => fc.assert(property, { seed: 20_261_222, numRuns: Number(process.env.RUNS ?? runs) }));

const PROPERTIES = '    let id: Int\n    var title: String\n    var level = 5\n    var mode: Mode? = .none\n';
const BASES = `enum Mode: Int, Codable { case none, fast }
typealias Identifier = Int
protocol Marker {}
class Base: Codable, DictionaryConvertible {
    init() {}
    required init(from decoder: Decoder) throws {}
    func encode(to encoder: Encoder) throws {}
    required init?(dictionary: JSONDictionary) {}
    func dictionaryRepresentation() -> [String: Any] { [:] }
}
class Plain {
    var root = 0
}
`;

/** Each declares `Model`, last in its file. */
export const MODELS = [
  'struct Model: Codable {\n    //! generate codable\n',
  'public struct Model: Decodable {\n    //! generate codable, init\n',
  'class Model: Base {\n    //! generate codable\n',
  'final class Model: Base {\n    //! generate cast, read\n',
  'class Model: NSObject, NSSecureCoding, NSCopying {\n',
  'struct Model: DictionaryConvertible {\n    //! generate multipart\n',
  'class Model: Plain {\n    //! generate hashable, init\n',
  'final class Model: NSObject {\n    //! generate equatable\n',
  'struct Model {\n    //! generate init\n    private var hidden: Int\n',
  'struct Model {\n    //! generate report\n',
  'final class Model: Codable {\n    //! generate codable, report\n',
].map((header) => `${BASES}${header}${PROPERTIES}}\n`);

/** `text` with the nth match, counting round, replaced. It is unchanged where nothing matches. */
export function replacing(text, pattern, nth, replacement) {
  const matches = [...text.matchAll(pattern)];
  const match = matches[nth % matches.length];
  if (!match) return text;
  return text.slice(0, match.index) + replacement(...match) + text.slice(match.index + match[0].length);
}
