// Where outlet asserts go: in the first method that is called once a class's outlets are connected.
import { lineOf } from '../model/conformance.js';
import { deeper, type Layout, layoutAt, openUp } from '../model/layout.js';
import type { Located } from '../model/source-file.js';
import type { TypeHierarchy } from '../model/type-hierarchy.js';
import { type Edit, insertion } from '../swift/edits.js';
import { lineEnd } from '../swift/lines.js';
import { statementsIn } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { parametersOf } from '../swift/signatures.js';

const VIEW_CONTROLLER = /(?:View|Navigation|TabBar|Hosting|Page|Alert|Search|Picker)Controller$|VC$/;

/** The methods that can hold them, the likeliest first. A controller wakes before it loads its view or window. */
export function loadingMethods(hierarchy: TypeHierarchy, type: Located): readonly [string, ...string[]] {
  const root = hierarchy.foreignRoot(type) ?? '';
  // The class of a library tells less than one of Apple's, so there the names of its subclasses count too.
  const own = /^(?:UI|NS)\p{Lu}/u.test(root) ? [] : lineOf(hierarchy, type).map((each) => each.type.declaration.name);
  const isNamed = (pattern: RegExp) => [root, ...own].some((name) => pattern.test(name));
  if (isNamed(/WindowController$/)) return ['windowDidLoad'];
  if (isNamed(VIEW_CONTROLLER)) return ['viewDidLoad'];
  const isController = own.length > 0 && isNamed(/Controller$/);
  return isController
    ? ['viewDidLoad', 'windowDidLoad', 'awakeFromNib']
    : ['awakeFromNib', 'viewDidLoad', 'windowDidLoad'];
}

/** Puts the outlet asserts after the call of `super` in such a method. */
export function inLoadingMethod(hierarchy: TypeHierarchy, type: Located, asserts: (layout: Layout) => string): Edit[] {
  const { file } = type;
  const { text } = file;
  const methods = hierarchy
    .of(type)
    .parts.filter((part) => part.file === file)
    .flatMap(({ declaration: holder }) => holder.members.map((method) => ({ holder, method })));
  const named = (name: string) =>
    methods.find(
      ({ method }) =>
        method.keyword === 'func' && method.name === name && method.body && parametersOf(method).length === 0,
    );
  const suitable = loadingMethods(hierarchy, type);
  // Only a controller has one of the other two, whatever its name.
  const found = suitable
    .toSorted((a, b) => Number(a === 'awakeFromNib') - Number(b === 'awakeFromNib'))
    .map(named)
    .find(Boolean);
  const body = found?.method.body;
  if (!found || !body) {
    const other =
      suitable.length > 1 ? ` (or \`${suitable[0] === 'viewDidLoad' ? 'awakeFromNib' : 'viewDidLoad'}()\`)` : '';
    const remedy = `Add \`override func ${suitable[0]}()\`${other}`;
    throw new SourceProblem(type.declaration.start, `its outlet asserts need a method to stand in. ${remedy}`);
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
