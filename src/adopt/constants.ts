// Expressions that mean the same in a directive as in the member that they come from.
import { lineOf } from '../model/conformance.js';
import { isStatic, isVariable, storedNames } from '../swift/bindings.js';
import type { Expression } from '../swift/body/syntax.js';
import { everythingIn } from '../swift/body/walk.js';
import { after } from '../swift/groups.js';
import { bare, spell, tokenize, withoutComments } from '../swift/tokens.js';
import type { Subject } from './group.js';

/** The names by which a member's body can reach the instance. */
export function instanceNames({ context, type }: Subject): ReadonlySet<string> {
  const names = lineOf(context.hierarchy, type)
    .flatMap(({ parts }) => parts)
    .flatMap(({ file, declaration }) =>
      declaration.members
        .filter((each) => (isVariable(each) || each.keyword === 'func') && !isStatic(each))
        .flatMap((each) => [each.name, ...storedNames(file.text, each).map(({ text }) => bare(text))]),
    );
  return new Set(['self', 'super', ...names]);
}

/** Some code on one line, without parentheses around the whole. */
export function onOneLine(code: string): string {
  const tokens = withoutComments(tokenize(code));
  const isWrapped = tokens[0]?.text === '(' && after(tokens, 0) === tokens.length && !code.includes(',');
  return isWrapped ? onOneLine(spell(tokens.slice(1, -1))) : spell(tokens);
}

/** The expression as a directive's default, unless it can throw or uses a name that `isTaken`. */
export function constantOf(text: string, expression: Expression, isTaken: (name: string) => boolean) {
  const isMovable = everythingIn([expression]).every((each) => {
    if (each.form === 'name') return !isTaken(each.name) && !/^[_$#]/.test(each.name);
    if (each.form === 'prefix') return !/^(?:try|await)/.test(each.operator);
    return each.form !== 'other' && each.form !== 'closure';
  });
  const code = onOneLine(text.slice(expression.start, expression.end));
  return isMovable && !/[\r\n]/.test(code) ? code : undefined;
}
