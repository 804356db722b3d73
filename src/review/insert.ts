// Where new code goes: at the end of a type, in a new extension, in a person's method, or in a type's header.
import { ACCESSORS } from '../model/markers.js';
import type { TypeInfo } from '../model/type-hierarchy.js';
import type { Located } from '../model/source-file.js';
import type { Member } from '../generators/generator.js';
import { underConditions } from '../generators/swift.js';
import { indentAt, lineEnd, lineStart, startsLine } from '../swift/lines.js';
import { type Condition, statementsIn, type TypeDeclaration } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { parametersOf } from '../swift/signatures.js';
import type { Token } from '../swift/tokens.js';
import { type Edit, insertion } from '../swift/edits.js';
import { deeper, type Layout, layoutAt, layoutOf, onNewLines } from '../model/layout.js';
import { render } from './render.js';

const NOTHING_KEPT = { custom: undefined, lifted: [] };

function spaceBefore(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start -= 1;
  return start;
}

/** Puts the first declaration of `{ let a: Int }` on a line of its own. */
function openUp(text: string, body: Token, first: number | undefined, { newline, indent }: Layout): Edit[] {
  if (first === undefined || lineEnd(text, body.start) < body.end || text.slice(body.start + 1, first).trim() !== '')
    return [];
  return [{ start: body.start + 1, end: first, text: newline + indent }];
}

/**
 * Adds paragraphs at the end of a type's body, an empty line before each.
 * `replacing` is a last comment that they take the place of.
 */
export function atEndOf({ file, declaration }: Located, paragraphs: readonly string[], replacing?: Token): Edit[] {
  const { text } = file;
  const layout = layoutOf(file, declaration);
  const { newline, indent } = layout;
  const joined = paragraphs.join(newline + newline + indent);
  if (replacing) return [{ start: replacing.start, end: replacing.end, text: joined }];
  if (paragraphs.length === 0) return [];
  const brace = declaration.body.end - 1;
  const content = text.slice(Math.max(declaration.body.start + 1, brace - 400), brace);
  const gap = content.trim() === '' || /(?:\r\n?|\n)[ \t]*(?:\r\n|(?<!\r)\n|\r)[ \t]*$/.test(content) ? '' : newline;
  if (startsLine(text, brace)) return [insertion(lineStart(text, brace), gap + indent + joined + newline)];
  const closing = newline + gap + indent + joined + newline + indentAt(text, declaration.start);
  return [
    ...openUp(text, declaration.body, declaration.members[0]?.start, layout),
    { start: spaceBefore(text, brace), end: brace, text: closing },
  ];
}

/** Adds an extension after the outermost declaration around a type, with the type's conditions and availability. */
export function afterType(
  { file, declaration }: Located,
  extension: (layout: Layout) => string,
  marked: boolean,
): Edit {
  const { text } = file;
  const conditions: Condition[] = [];
  const availability: string[] = [];
  let outermost: TypeDeclaration = declaration;
  for (let type: TypeDeclaration | undefined = declaration; type; type = type.parent) {
    if (type.parent) conditions.unshift(...type.conditions);
    const own = type.attributes
      .filter(({ name }) => name === 'available')
      .map(({ start, end }) => text.slice(start, end));
    if (availability.length === 0) availability.push(...own);
    outermost = type;
  }
  const layout = { ...layoutOf(file, declaration), indent: indentAt(text, outermost.start) };
  const lines = underConditions([{ conditions }], () => [
    ...(marked ? [ACCESSORS] : []),
    ...availability,
    extension(layout),
  ]);
  const rest = text.slice(outermost.end, lineEnd(text, outermost.end));
  const endsLine = /^\s*;?\s*(?:\/\/.*)?$/.test(rest);
  return insertion(
    outermost.end + (endsLine ? rest.length : 0),
    layout.newline + onNewLines(lines, layout) + (endsLine ? '' : layout.newline),
  );
}

export const extensionWith = (path: string, member: (layout: Layout) => string) => (layout: Layout) =>
  `extension ${path} {${layout.newline}${deeper(layout).indent}${member(deeper(layout))}${onNewLines(['}'], layout)}`;

/** Puts the outlet asserts after the call of `super` in `viewDidLoad()` or `awakeFromNib()`. */
export function inLoadingMethod({ type, parts }: TypeInfo, asserts: Member): Edit[] {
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
  const code =
    (call ? layout.newline : '') + layout.newline + layout.indent + render(asserts, 'internal', layout, NOTHING_KEPT);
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

export function adopting({ declaration }: Located, protocols: readonly string[]): Edit[] {
  if (protocols.length === 0) return [];
  const hasList =
    declaration.tokens.some(({ text, start }) => text === ':' && start < declaration.inheritsEnd) &&
    declaration.inherits.length > 0;
  return [insertion(declaration.inheritsEnd, `${hasList ? ',' : ':'} ${protocols.join(', ')}`)];
}
