import { deeper, type Layout, layoutAt, openUp } from '../model/layout.js';
import { ignores } from '../model/property-directive.js';
import type { Property } from '../model/property.js';
import type { Located } from '../model/source-file.js';
import type { TypeInfo } from '../model/type-hierarchy.js';
import { type Edit, insertion } from '../swift/edits.js';
import { lineEnd } from '../swift/lines.js';
import { statementsIn } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { parametersOf } from '../swift/signatures.js';
import { type PropertyFacts, propertyFacts, storedProperties } from './facts.js';
import type { Generator, MemberKind } from './generator.js';
import { forEach } from './lines.js';
import { codeOf, literal } from './swift.js';

const BEGIN_LINE = /^[ \t]*\/\/\/?[ \t]*Begin outlet asserts[ \t]*$/m;

const ASSERTS: MemberKind = {
  id: 'outlets',
  region: { begin: '// Begin outlet asserts', end: '// End outlet asserts' },
  signs: /\/\/\/?[ \t]*Begin outlet asserts/,
  findGenerated: ({ file: { text }, declaration }: Located) =>
    text.includes('outlet asserts')
      ? declaration.members.filter(
          ({ keyword, body }) => keyword === 'func' && body && BEGIN_LINE.test(text.slice(body.start, body.end)),
        )
      : [],
  place:
    ({ hierarchy }, type) =>
    (text) =>
      inLoadingMethod(hierarchy.of(type), text),
};

export const isOutlet = ({ attributes }: Property) => attributes.includes('IBOutlet');

/** An outlet of type `T?` may be left unconnected on purpose. */
const mustBeConnected = (property: Property) =>
  isOutlet(property) && property.type?.text.endsWith('!') && !ignores(property.directive);

export const outlets: Generator<readonly PropertyFacts[]> = {
  name: 'outlets',
  summary: 'Asserts that every `@IBOutlet` is connected',
  example:
    'class Card: UIView {\n    //! generate outlets\n    @IBOutlet var title: UILabel!\n\n    override func awakeFromNib() {}\n}',
  kinds: ['class'],
  members: [ASSERTS],
  fits: (context, type) => (context.properties(type).all.some(isOutlet) ? 'fits' : 'no'),

  facts: (context, type) =>
    storedProperties(context, type)
      .filter(mustBeConnected)
      .map((each) => propertyFacts(each)),

  write(properties) {
    const body = forEach(properties, (each) => [
      `assert(${codeOf(each)} != nil, ${literal(`IBOutlet ${each.name} not connected`)})`,
    ]);
    return [{ kind: ASSERTS, access: '', header: '', marker: '', body, tail: undefined }];
  },
};

/** Puts the outlet asserts after the call of `super` in `viewDidLoad()` or `awakeFromNib()`. */
function inLoadingMethod({ type, parts }: TypeInfo, asserts: (layout: Layout) => string): Edit[] {
  const { file } = type;
  const { text } = file;
  const methods = parts
    .filter((part) => part.file === file)
    .flatMap(({ declaration: holder }) => holder.members.map((method) => ({ holder, method })));
  const named = (name: string) =>
    methods.find(
      ({ method }) =>
        method.keyword === 'func' && method.name === name && method.body && parametersOf(method).length === 0,
    );
  const found = named('viewDidLoad') ?? named('awakeFromNib');
  const body = found?.method.body;
  if (!found || !body) {
    const [inherited] = type.declaration.inherits;
    const name =
      /Controller$|VC$/.test(inherited?.name ?? '') || /Controller$/.test(type.declaration.name)
        ? 'viewDidLoad'
        : 'awakeFromNib';
    const other = name === 'viewDidLoad' ? 'awakeFromNib' : 'viewDidLoad';
    throw new SourceProblem(
      type.declaration.start,
      `its outlet asserts need a method to stand in. Add \`override func ${name}()\` (or \`${other}()\`)`,
    );
  }
  const outer = layoutAt(file, found.holder, found.method);
  const layout = deeper(outer);
  const { members: statements } = statementsIn(text, file.outline.braces, body.start + 1, body.end - 1);
  const call = statements.find(
    ({ tokens, conditions }) =>
      conditions.length === 0 && tokens[0]?.text === 'super' && tokens[2]?.text === found.method.name,
  );
  const after = call?.end ?? body.start + 1;
  const rest = text.slice(after, Math.min(lineEnd(text, after), body.end));
  const code = (call ? layout.newline : '') + layout.newline + layout.indent + asserts(layout);
  const isLast =
    text
      .slice(after, body.end - 1)
      .replace(/^\s*;/, '')
      .trim() === '';
  if (/^\s*;?\s*(?:\/\/.*)?$/.test(rest)) {
    const hasGap = /^(?:\r\n?|\n)[ \t]*[\r\n]/.test(
      text.slice(after + rest.length, after + rest.length + 200).replace(/^\r\n/, '\n'),
    );
    return [insertion(after + rest.length, code + (isLast || hasGap ? '' : layout.newline))];
  }
  const skipped = /^\s*;?[ \t]*/.exec(rest)?.[0].length ?? 0;
  const opened = call ? openUp(text, body, statements[0]?.start, layout) : [];
  return [
    ...opened,
    { start: after, end: after + skipped, text: code + layout.newline + (isLast ? outer.indent : layout.indent) },
  ];
}
