import test from 'ava';
import { TypeHierarchy } from '#src/model/type-hierarchy';
import { Resolver } from '#src/model/resolver';
import { locate, NO_OTHER_FILES, sourceFile } from '#src/model/source-file';
import { matches } from '#src/find/match';
import { parsePatterns } from '#src/find/pattern';
import { typeSubject } from '#src/find/subjects';
import { expand } from '#src/index';
import { folder } from '../helpers/cli.js';

const SHOP = `
protocol Model: Codable {}
public struct User: Model {
    let id: Int //! "user_id"
    private(set) var tags: Array<String> = []
    var count = 0, name: Optional<String>
    // let ghost: Int
    func load(_ a: Int, b: [Int: Int]) -> (Int, Int) { let local: Int = 1 }
    enum Role: Int, Hashable { case guest = 1, admin }
}
class Base: Decodable, Encodable { @objc weak var owner: Base? }
final class Cart: Base { var id: String; lazy var total: Int = { 1 }(); let box = Box().then { _ in } }
public extension Cart { static func make() {} }
enum Event { case failed(Error), \`default\` }
extension String: Model { var id: Int { 0 } }
`;
const settings = { abbreviations: { snippets: { swift: { id: 'l.Int/id', loop: '#loop', text: '// ${1:a}' } } } };

function found(abbreviation, text = SHOP) {
  const file = sourceFile('Shop.swift', text);
  const hierarchy = new TypeHierarchy(new Resolver(file, NO_OTHER_FILES));
  const patterns = parsePatterns(abbreviation, { settings });
  return file.outline.types
    .filter((type) => patterns.some((pattern) => matches(pattern, typeSubject(hierarchy, locate(file, type)))))
    .map(({ qualified }) => qualified)
    .join(' ');
}

const searches = {
  '#struct(:Codable)>l.Int/id': 'User',
  '#class(:Codable)': 'Base Cart',
  '#class(:Base,Encodable)': 'Cart',
  '#struct(P.)+#enum(:Equatable)': 'User User.Role',
  '(#struct+#class)>./id': 'User Cart',
  './id': 'User Cart String',
  'v./id': 'Cart String',
  'v./count+./id': 'User',
  'v.[String]+.String?/name': 'User',
  '.Int{0}': 'User',
  '.Int{1}': '',
  '.{}/tags': 'User',
  '.Int+./id+./tags': 'User',
  '.Int*2': 'User',
  '.Int*3': '',
  './ghost': '',
  './local': '',
  'p./tags': '',
  '@w.': 'Base',
  'F.Box': 'Cart',
  'lvb.Int': 'Cart',
  './id["user_id"]': 'User',
  './id["id"]': '',
  '#f(load::>>)': 'User',
  '#f(load:)': '',
  '#class>#f(Ps.make)': 'Cart',
  '#ext>#f': 'Cart',
  '#ext(:Decodable)': 'String',
  '#struct>#enum(Role)>#case(admin,guest=1)': 'User',
  '#case(guest=2)': '',
  '#case(failed(any Error),default)': 'Event',
  '#struct>#id': 'User',
};
for (const [abbreviation, types] of Object.entries(searches)) {
  test(`${abbreviation} finds ${types || 'nothing'}`, (t) => t.is(found(abbreviation), types));
}

test('an abbreviation finds its own expansion', (t) => {
  const all = '#class(P.Box<T>:A,B)>@pwv.A?/a+slv.Int/b+lF.A/c+l.(Int)->Void/n$*2+v.Int{1+2}/in[= 3 "k"]+#f(c.go:>)';
  t.is(found(all, expand(all, { placeholders: 'plain', values: { return: 'Int' } })), 'Box');
});

const mistakes = {
  '#make(A)': /cannot be searched for/,
  '#text': /cannot be searched for/,
  '#strcut': /Did you mean `#struct`/,
  '#f(a)>.A': /Only a type/,
  './a[msce]': /column 5: .*`msec`/,
  '#loop': /In the snippet `#loop`/,
};
for (const [abbreviation, message] of Object.entries(mistakes)) {
  test(`${abbreviation} is refused`, (t) => void t.throws(() => found(abbreviation), { message }));
}

const FILES = {
  'App/User.swift': '\n@MainActor\nstruct User {\n    var id: String\n    let age: Int\n}\n',
  'App/Post.swift': 'struct Post: Codable { let id: Int }\n',
  'Kit/User+Coding.swift': 'extension User: Codable { func save() {} }\n',
};

test('find lists places, and a path narrows what is listed but not what is known', (t) => {
  const { flycode } = folder(t, FILES);
  const listed = 'App/Post.swift:1: struct Post\nApp/User.swift:3: struct User\n';
  t.like(flycode('find', '#struct(:Codable)', 'App'), { status: 0, stdout: listed });
  t.like(flycode('find', '#struct', 'Kit'), { status: 0, stdout: '', stderr: 'No type matches.\n' });
});

test('--assert passes, or says each part that the type lacks', (t) => {
  const { flycode } = folder(t, FILES);
  t.is(flycode('find', '#struct(:Codable)>./id+#f(save)', '--assert', 'User').status, 0);
  const faults = [
    'is not a class',
    'lacks `:Hashable`',
    'lacks `l.Int/id`: it has `var id: String`',
    'lacks 2 of 3 `.Int`',
  ];
  t.like(flycode('find', '#class(:Codable,Hashable)>l.Int/id+.Int*3+#f(save)', '--assert', 'User'), {
    status: 1,
    stdout: faults.map((fault) => `App/User.swift:3: User ${fault}\n`).join(''),
  });
});

test('--assert with a name that no type has is an error', (t) => {
  const { status, stderr } = folder(t, FILES).flycode('find', './id', '--assert', 'Usr');
  t.is(status, 2);
  t.regex(stderr, /no type named `Usr`.*Did you mean `User`/);
});

test('a file that cannot be read is named, and does not stop the others', (t) => {
  const broken = { 'A.swift': Buffer.from('\uFEFFstruct A {}', 'utf16le'), 'B.swift': 'struct B {\n' };
  const { status, stdout, stderr } = folder(t, { ...FILES, ...broken }).flycode('find', 'l.Int/id');
  t.deepEqual([status, stdout], [2, 'App/Post.swift:1: struct Post\n']);
  t.regex(stderr, /^A.swift:1: .*UTF-16.*\nB.swift:1: not searched in full/);
});

test("a directive's argument has to match too", (t) => {
  const text = 'struct A { let at: Date //! date "yyyy"\n}\nstruct B { let at: Date //! date "MM"\n}\n';
  t.is(found('l.Date[date "MM"]', text), 'B');
});
