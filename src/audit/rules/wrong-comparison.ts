import { isStatic } from '../../swift/bindings.js';
import { behindLocals } from '../../swift/body/flow.js';
import type { Expression, Syntax } from '../../swift/body/syntax.js';
import { unwrapped } from '../../swift/body/walk.js';
import { isName } from '../reading/calls.js';
import { methodOf, receiverOf } from '../reading/containers.js';
import { reachOf, type Visited } from '../reading/reach.js';
import { type Fault, handWritten, type Named, type TypeRule } from '../rule.js';
import type { StoredProperty, Subject } from '../reading/subject.js';

/** `lhs.size.width` is the path `size.width` on the side of `lhs`. */
interface Operand {
  readonly side: number | 'self';
  readonly property: Named;
  /** The same, unless it is computed. */
  readonly stored: StoredProperty | undefined;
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
    const isTestForNaN = isAlsoComparedRightly && /^(?:Double|Float|CGFloat)/.test(left.stored?.type?.base ?? '');
    if (left.path !== right.path || isTestForNaN) return undefined;
    return `\`${left.path}\` is compared with itself, so values that differ in it are equal`;
  }
  const isPartOfOther = `${left.path}.`.startsWith(`${right.path}.`) || `${right.path}.`.startsWith(`${left.path}.`);
  const hasMirror = has({ ...left, side: right.side }, { ...right, side: left.side });
  // `isEqual` takes any type, so it can also hold one form of a value against another.
  const isAcrossForms = node.form === 'call' && isAlsoComparedRightly;
  // A computed property may be another name for a stored one.
  if (isPartOfOther || hasMirror || isAcrossForms || !left.stored || !right.stored) return undefined;
  return `\`${left.path}\` is compared with \`${right.path}\`, so a value may not equal itself`;
}

const isSame = (a: Operand, b: Operand) => a.side === b.side && a.path === b.path;

function comparisonsIn(subject: Subject, visited: Visited): Comparison[] {
  return visited.body.all.flatMap((node) =>
    comparedPairs(node).flatMap((pair) => {
      const [left, right] = pair.map((each) => operandOf(subject, visited, each));
      const isArithmetic = isDifference(node) && left?.path !== right?.path;
      return left && right && !isArithmetic ? { node, left, right } : [];
    }),
  );
}

const elementsOf = (node: Expression) =>
  node.form === 'tuple' ? node.elements.map(({ value }) => value) : node.form === 'array' ? node.elements : undefined;

/** As in `abs(lhs.x - rhs.x) < tolerance`. */
const isDifference = (node: Syntax): node is Extract<Syntax, { form: 'binary' }> & { operator: '-' } =>
  node.form === 'binary' && node.operator === '-';

function comparedPairs(node: Syntax): Expression[][] {
  if (node.form === 'binary' && /^[=!]==?$/.test(node.operator)) {
    const { left, right } = node;
    const [lefts, rights] = [elementsOf(left), elementsOf(right)];
    return lefts && rights ? lefts.map((each, index) => [each, rights[index] ?? right]) : [[left, right]];
  }
  if (isDifference(node)) return [[node.left, node.right]];
  const [receiver, argument] = [receiverOf(node), node.form === 'call' ? node.arguments[0] : undefined];
  const isComparison = /^(?:isEqual(?:To\w*)?|elementsEqual|compare|\w+Compare)$/.test(methodOf(node));
  return receiver && argument && isComparison ? [[receiver, argument.value]] : [];
}

/** The steps of `root.a?.b.lowercased()`. Only calls that take nothing are steps. */
function chainOf(expression: Expression): { root: Expression; steps: string[] } {
  const steps: string[] = [];
  let root = unwrapped(expression);
  for (;;) {
    const isCall = root.form === 'call' && root.arguments.length === 0;
    const step = root.form === 'call' && isCall ? root.callee : root;
    if (step.form !== 'member' || !step.base) return { root, steps };
    steps.unshift(isCall ? `${step.name}()` : step.name);
    root = unwrapped(step.base);
  }
}

function operandOf(subject: Subject, { body, placed }: Visited, expression: Expression): Operand | undefined {
  const { root, steps } = chainOf(expression);
  if (root.form !== 'name') return undefined;
  const isOnSelf = !body.locals.has(root) && root.name !== 'self';
  const path = isOnSelf ? [root.name, ...steps] : steps;
  const origin = behindLocals(body, root);
  const self = placed.holder && !isStatic(placed.declaration) ? 'self' : undefined;
  const side = isOnSelf || isName(origin, 'self') ? self : body.locals.get(origin)?.parameter;
  const [name = ''] = path;
  const stored = subject.properties.get(name);
  const property = stored ?? computedProperty(subject, name);
  return side !== undefined && property ? { side, property, stored, path: path.join('.') } : undefined;
}

function computedProperty(subject: Subject, name: string): Named | undefined {
  const found = subject
    .helpersNamed(name)
    .find(({ declaration }) => declaration.keyword === 'var' && !isStatic(declaration));
  return found && { ...found, name, holder: subject.type, offset: found.declaration.signatureStart };
}
