// The initializers of structs as `swiftc -print-ast` shows them, those that the compiler supplies included.
import { splitOutside } from '#src/swift/groups';
import { tokenize } from '#src/swift/tokens';

function parameterIn(text) {
  const [declared, ...value] = text.split(' = ');
  const [, builder, label, type] = /^(@\w+ )?`?([^`:]+)`?: (.*)$/.exec(declared);
  // The compiler prints `T!` as `T?` in its own initializer.
  return { label, type: `${builder ?? ''}${type.replace(/!$/, '?')}`, hasDefault: value.length > 0 };
}

function initializerIn(line) {
  const list = line.slice(line.indexOf('init(') + 'init('.length, line.lastIndexOf(')'));
  const parameters = splitOutside(tokenize(list)).map((tokens) => list.slice(tokens[0].start, tokens.at(-1).end));
  return { isNonisolated: /\bnonisolated\b/.test(line), parameters: parameters.map(parameterIn) };
}

/** By the name of each top-level struct, its initializer with the most parameters. */
export function printedInitializers(ast) {
  const structs = ast.matchAll(/^(?:\S.* )?struct (\w+)[^]*?^\}/gm);
  return new Map(
    Array.from(structs, ([body, name]) => {
      const all = (body.match(/^ {2}(?:[@\w]+ )*init\(.*/gm) ?? []).map(initializerIn);
      return [name, all.sort((a, b) => b.parameters.length - a.parameters.length)[0]];
    }),
  );
}
