import { expansions, mistakes } from '../helpers/abbreviations.js';

const access = { '': '', p: 'private ', P: 'public ', o: 'open ', f: 'fileprivate ' };
expansions(
  Object.entries(access).flatMap(([mark, word]) => [
    [`${mark}.Int/n`, `${word}let n: Int`],
    [`${mark}l.Int/n`, `${word}let n: Int`],
    [`${mark}v.Int/n`, `${word}var n: Int`],
    [`${mark}lv.Int/n`, `${word}lazy var n: Int = {`, '    <#code#>', '}()'],
  ]),
);

expansions([
  ['@v.Int', '@objc var <#name#>: Int'],
  ['ul.Node/parent', 'unowned let parent: Node'],
  ['w.Node?/parent', 'weak var parent: Node?'],
  ['cv.Int/n', 'class var n: Int'],
  ['vwsP@.Node?/n', '@objc public static weak var n: Node?'],
  ['b.Int/n', 'let n: Int = {', '    <#code#>', '}()'],
  ['b.Int{compute()}/n', 'let n: Int = {', '    compute()', '}()'],
  ['slv.Int/n', 'static var n: Int = {', '    <#code#>', '}()'],
  ['((Int)->Void)?/done', 'let done: ((Int)->Void)?'],
  ['F.UIView/box', 'let box = UIView().then {', '    <#code#>', '}'],
  ['lvF.UIView/box', 'lazy var box = UIView().then {', '    <#code#>', '}'],
  ['#class(A:B)>F.C/c', 'class A: B {', '    let c: C = C().then {', '        <#code#>', '    }', '}'],
  ['lv.UIView{}/box', 'lazy var box = UIView()'],
  ['UILabel', 'let <#name#>: UILabel'],
  ['pv./title', 'private var title: <#type#>'],
  ['pv.Int/a+Bool/b+l.Int/c+.Int/d', 'private var a: Int', 'private var b: Bool', 'let c: Int', 'let d: Int'],
  ['v.Int/default', 'var `default`: Int'],
  ['v.Größe/é😀', 'var é😀: Größe'],

  ['l.Int{7}/n', 'let n = 7'],
  ['l.Int/n{2*3+4>5 ? 1 : 0}', 'let n = 2*3+4>5 ? 1 : 0'],
  ['l.String{"} \\(f("}"))"}/s', 'let s = "} \\(f("}"))"'],
  ['l.String{#"\\"#}/s', 'let s = #"\\"#'],
  ['v.[Int]{}/all', 'var all = [Int]()'],
  ['v.Int?{nil}/n', 'var n: Int? = nil'],
  ['v.UIColor{.red}/tint', 'var tint: UIColor = .red'],
  ['v.[Int]{[]}/all', 'var all: [Int] = []'],
  ['v.Double{0}/price', 'var price: Double = 0'],
  ['v.Set<Int>{[1]}/ids', 'var ids: Set<Int> = [1]'],
  ['v.()->Void{}/done', 'var done: ()->Void = <#value#>'],

  ['v.Result<[Int], any Error>?/r', 'var r: Result<[Int], any Error>?'],
  ['v.@MainActor (Int) async throws -> Void/f', 'var f: @MainActor (Int) async throws -> Void'],
  ['(Int)->Void/f', 'let f: (Int)->Void'],
  ['.Shop.Line/line', 'let line: Shop.Line'],
  ['v.any A & B/both', 'var both: any A & B'],

  ['l.[Int]/ids["user_ids"]', 'let ids: [Int] //! "user_ids"'],
  ['l.Int/first["tags[0]"]', 'let first: Int //! "tags[0]"'],
  ['l.String/ref["$ref"]', 'let ref: String //! "$ref"'],
  ['l.Int/n[= 1\n"N"]', 'let n: Int //! = 1 "N"'],
  ['b.Int/n[ignore]', '//! ignore', 'let n: Int = {', '    <#code#>', '}()'],
]);

mistakes([
  ['pz.Int', 2, /`z` is not a mark/],
  ['pP.Int', 2, /cannot go with `p`/],
  ['vv.Int', 2, /given twice/],
  ['Shop.Line', 1, /start with a dot/],
  ['v.Array<Int/a', 8, /`<` is never closed/],
  ['v.[]', 4, /Write a type/],
  ['v.Int{"1}', 7, /`"` is never closed/],
  ['v.Int/', 7, /Write a name/],
  ['v.Int/a/b', 8, /already has a name/],
  ['v.Int/$', 7, /cannot start with a number/],
  ['two words', 1, /Write a property/],
  ['', 1, /Something is missing/],
]);

const objc = { lang: 'objc' };
const attributes = {
  ...{ s: 'strong', w: 'weak', a: 'assign', r: 'readonly', g: 'getter=<#getterName#>' },
  ...{ c: 'copy', n: 'nullable', N: 'nonnull', C: 'class' },
};
expansions(
  [
    ...Object.entries(attributes).map(([mark, word]) => [`${mark}.id`, `@property (nonatomic, ${word}) id <#name#>`]),
    ['NSArray<NSString *> *', '@property (nonatomic, strong) NSArray<NSString *> *<#name#>'],
    ['cn.NSString *title;', '@property (nonatomic, copy, nullable) NSString *title;'],
    ['c.NSString */title', '@property (nonatomic, copy) NSString *title;'],
    ['NSInteger count', '@property (nonatomic, assign) NSInteger count;'],
    ['a.unsigned int', '@property (nonatomic, assign) unsigned int <#name#>'],
    ['c.void (^)(int)', '@property (nonatomic, copy) void (^<#name#>)(int)'],
    ['w.UIView *v$;*2', '@property (nonatomic, weak) UIView *v1;', '@property (nonatomic, weak) UIView *v2;'],
    ['c.A * + B * *2', ...['A', 'B', 'B'].map((type) => `@property (nonatomic, copy) ${type} *<#name#>`)],
  ],
  objc,
);
mistakes(
  [
    ['v.id', 1, /not a mark/],
    ['sw.id', 2, /cannot go with/],
    ['a.int{1}', 6, /has no value/],
  ],
  objc,
);
