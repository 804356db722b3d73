import { isStatic } from '../../swift/bindings.js';
import { behindLocals } from '../../swift/body/flow.js';
import type { Expression, Syntax } from '../../swift/body/syntax.js';
import { pathOf, unwrapped } from '../../swift/body/walk.js';
import { isName } from '../reading/calls.js';
import { methodOf, receiverOf } from '../reading/containers.js';
import { reachOf, type Visited } from '../reading/reach.js';
import { type Fault, handWritten, type TypeRule } from '../rule.js';
import type { StoredProperty, Subject } from '../reading/subject.js';

/** `lhs.size.width` is the path `size.width` on the side of `lhs`. */
interface Operand {
  readonly side: number | 'self';
  readonly property: StoredProperty;
  readonly path: string;
}

interface Comparison {
  readonly node: Syntax;
  readonly left: Operand;
  readonly right: Operand;
}

export const wrongComparison: TypeRule = {
  name: 'wrong-comparison',
  severity: 'error',
  summary: '`==` compares a property with itself, or with another property',
  find: (subject) =>
    handWritten(subject, 'compare').flatMap((member) =>
      (reachOf(subject, member)?.bodies ?? [])
        .filter(
          ({ placed }) => placed === member || !subject.members.some((each) => each.declaration === placed.declaration),
        )
        .flatMap((visited) => {
          const { file } = visited.placed;
          const all = comparisonsIn(subject, visited);
          return all.flatMap((comparison): Fault | [] => {
            const { node, left } = comparison;
            const message = faultOf(comparison, all);
            if (message === undefined) return [];
            const code = file.text.slice(node.start, node.end).replace(/\s+/g, ' ');
            const details = [
              `${member.name} has \`${code}\`.`,
              `Compare \`${left.path}\` of the one value with \`${left.path}\` of the other.`,
            ];
            return { property: left.property, member, at: { file, offset: node.start }, message, details };
          });
        }),
    ),
};

function faultOf({ node, left, right }: Comparison, all: readonly Comparison[]): string | undefined {
  const has = (a: Operand, b: Operand) =>
    all.some(
      (each) => (isSame(each.left, a) && isSame(each.right, b)) || (isSame(each.left, b) && isSame(each.right, a)),
    );
  const isAlsoComparedRightly = all.some(
    (each) => each.left.side !== each.right.side && each.left.path === left.path && each.right.path === left.path,
  );
  if (left.side === right.side) {
    const isTestForNaN = isAlsoComparedRightly && /^(?:Double|Float|CGFloat)/.test(left.property.type?.base ?? '');
    if (left.path !== right.path || isTestForNaN) return undefined;
    return `\`${left.path}\` is compared with itself, so values that differ in it are equal`;
  }
  const isPartOfOther = `${left.path}.`.startsWith(`${right.path}.`) || `${right.path}.`.startsWith(`${left.path}.`);
  const hasMirror = has({ ...left, side: right.side }, { ...right, side: left.side });
  // `isEqual` takes any type, so it can also hold one form of a value against another.
  const isAcrossForms = node.form === 'call' && isAlsoComparedRightly;
  if (isPartOfOther || hasMirror || isAcrossForms) return undefined;
  return `\`${left.path}\` is compared with \`${right.path}\`, so a value may not equal itself`;
}

const isSame = (a: Operand, b: Operand) => a.side === b.side && a.path === b.path;

function comparisonsIn(subject: Subject, visited: Visited): Comparison[] {
  return visited.body.all.flatMap((node) =>
    comparedPairs(node).flatMap((pair) => {
      const [left, right] = pair.map((each) => operandOf(subject, visited, each));
      return left && right ? { node, left, right } : [];
    }),
  );
}

function comparedPairs(node: Syntax): Expression[][] {
  if (node.form === 'binary' && /^[=!]==?$/.test(node.operator)) {
    const { left, right } = node;
    if (left.form !== 'tuple' || right.form !== 'tuple') return [[left, right]];
    return left.elements.map(({ value }, index) => [value, right.elements[index]?.value ?? right]);
  }
  const [receiver, argument] = [receiverOf(node), node.form === 'call' ? node.arguments[0] : undefined];
  const isComparison = /^(?:isEqual(?:To\w*)?|elementsEqual)$/.test(methodOf(node));
  return receiver && argument && isComparison ? [[receiver, argument.value]] : [];
}

function operandOf(subject: Subject, { body, placed }: Visited, expression: Expression): Operand | undefined {
  const names = pathOf(expression);
  let root = unwrapped(expression);
  while (root.form === 'member' && root.base) root = unwrapped(root.base);
  const isImplicit = !body.locals.has(root) && !isName(root, 'self');
  const origin = behindLocals(body, root);
  const hasSelf = placed.holder !== undefined && !isStatic(placed.declaration);
  const side =
    isImplicit || isName(origin, 'self') ? (hasSelf ? 'self' : undefined) : body.locals.get(origin)?.parameter;
  const path = names?.slice(isImplicit ? 0 : 1) ?? [];
  const property = subject.properties.get(path[0] ?? '');
  return side !== undefined && property ? { side, property, path: path.join('.') } : undefined;
}
