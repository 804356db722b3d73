import test from 'ava';
import { folder } from '../helpers/cli.js';

const SHOP = `enum Shop {
    struct Line: Codable {
        let id: Int
        lazy var total = 0
        var \`in\` = make() //! ignore json
    }
}

class Cart {
    var count: Int
}
`;
const SIMPLE = SHOP.replace(/.*make.*\n/, '');
const list = (project, ...flags) => JSON.parse(project.flycode('list', '--format', 'json', ...flags).stdout).types;
const managed = (project) =>
  Object.fromEntries(list(project).map(({ name, generators, verdict }) => [name, `${generators} ${verdict}`]));

test('list --all gives every type with its properties, and why it is left alone', (t) => {
  const project = folder(t, { 'Shop.swift': SHOP });
  t.deepEqual(list(project), []);
  t.like(list(project, '--all'), [
    { name: 'Shop', kind: 'enum', line: 1, generators: [], properties: [] },
    {
      file: 'Shop.swift',
      name: 'Shop.Line',
      properties: [
        { name: 'id', type: 'Int' },
        { name: 'total', type: 'Int' },
        { name: 'in', type: null },
      ],
    },
    { name: 'Cart', kind: 'class' },
  ]);
  t.regex(project.flycode('list', '--all').stdout, /Shop.swift:2: struct Shop.Line: left alone: the type of `in`/);
});

test('generate takes every type that a generator fits, or the one that is chosen', (t) => {
  const after = (...args) => {
    const project = folder(t, { 'Shop.swift': SIMPLE });
    t.is(project.flycode('generate', args[0], 'Shop.swift', ...args.slice(1)).status, 0);
    return managed(project);
  };
  t.deepEqual(after('init,codable'), { 'Shop.Line': 'codable,init fresh', Cart: 'init fresh' });
  t.deepEqual(after('init', '--type', 'Line'), { 'Shop.Line': 'init fresh' });
  t.deepEqual(after('init', '--line', '9'), { Cart: 'init fresh' });
});

test('generate adds the conformance that a chosen type lacks, and lifts an opt-out', (t) => {
  const project = folder(t, { 'A.swift': 'struct A<T> where T: Codable {\n    //! generate none\n    let a: T\n}\n' });
  t.is(project.flycode('generate', 'codable', 'A.swift', '--type', 'A').status, 0);
  t.regex(project.read('A.swift'), /^struct A<T>: Codable where T: Codable \{\n {4}let a/);
  t.deepEqual(managed(project), { A: 'codable,init fresh' });
});

test('generate refuses what it cannot do, and changes nothing', (t) => {
  const project = folder(t, { 'Shop.swift': SHOP });
  const refusals = [
    [['codabel'], /Did you mean `codable`/],
    [['init', '--type', 'Crat'], /no type named Crat. Did you mean `Cart`/],
    [['init', '--line', '8'], /line 8 is not inside a type/],
    [['nscoding', '--type', 'Line'], /nscoding cannot serve Shop.Line/],
    [['outlets'], /no type here calls for outlets/],
    [['outlets', '--type', 'Cart'], /Add `override func awakeFromNib\(\)`/],
    [['codable'], /Shop.swift:5:13: .*type of `in`/],
  ];
  for (const [[names, ...flags], message] of refusals) {
    const { status, output } = project.flycode('generate', names, 'Shop.swift', ...flags);
    t.is(status, 2);
    t.regex(output, message);
    t.is(project.read('Shop.swift'), SHOP);
  }
});

test('save-state is inserted once and never checked', (t) => {
  const project = folder(t, { 'A.swift': 'class A: UIViewController {\n\tvar a = 1\n}\n' });
  project.flycode('generate', 'save-state', 'A.swift');
  const once = project.read('A.swift');
  t.regex(once, /\n\t\t<#Encode view controller state here#>\n/);
  project.flycode('generate', 'save-state', 'A.swift');
  t.is(project.read('A.swift'), once);
  t.deepEqual(managed(project), {});
});

test('eject keeps the code, and leaves the type unmanaged', (t) => {
  const project = folder(t, {
    'A.swift': `struct A: Codable {
    //! generate init
    let id: Int //! "ID"
}
class B: UserDefaults {
    static let keys = [DefaultKey("b", type: .int)]
}
class C: UIView {
    //! generate outlets
    @IBOutlet var label: UILabel!
    override func awakeFromNib() { super.awakeFromNib() }
}
`,
  });
  project.flycode('regen');
  project.replace('A.swift', 'this comment\n', '$&        print("mine") // Generated\n');
  const code = () => project.read('A.swift').replace(/\/\/.*|\s/g, '');
  const before = code();
  t.is(project.flycode('eject', 'A.swift', '--type', 'B').status, 0);
  t.deepEqual(Object.keys(managed(project)), ['A', 'C']);
  t.is(project.flycode('eject', 'A.swift').status, 0);
  t.is(code(), before);
  t.deepEqual(project.read('A.swift').match(/\/\/.*/g), ['//! "ID"', '// Generated']);
  t.deepEqual(managed(project), {});
  t.is(project.flycode('eject', 'A.swift').status, 2);
});

test('a type with nothing generated yet is ejected by opting it out', (t) => {
  const project = folder(t, { 'A.swift': 'struct A: DictionaryConvertible { let a: Int }\n' });
  project.flycode('eject', 'A.swift');
  t.regex(project.read('A.swift'), /\/\/! generate none\n {4}let a: Int/);
  t.deepEqual(managed(project), {});
});
