// Which properties a member reaches: itself, or through the type's helpers, initializers and computed properties.
import { type Body } from '../../swift/body/body.js';
import { ancestorsOf, behindLocals, sourcesOf } from '../../swift/body/flow.js';
import type { Expression, Syntax } from '../../swift/body/syntax.js';
import { unwrapped } from '../../swift/body/walk.js';
import {
  argumentsFor,
  type Call,
  calledHelpers,
  isInitializerCall,
  isName,
  nameOnAnyValue,
  nameOnSelf,
  propertyNamed,
} from './calls.js';
import { isCoder } from './containers.js';
import type { Member, Placed } from './members.js';
import { parsed, perMember, type Subject } from './subject.js';

/** A body that runs for a member: its own, or a helper's. */
export interface Visited {
  readonly placed: Placed;
  readonly body: Body;
}

export interface Reach {
  /** The names of the properties. */
  readonly properties: ReadonlySet<string>;
  /** The member's own body comes first. */
  readonly bodies: readonly Visited[];
  /** It hands its coder or a whole value to code that cannot be seen or parsed, which may reach any property. */
  readonly isHandedOn: boolean;
}

/** They take `self` without looking into it. */
const HARMLESS = /^(?:type|print|debugPrint|assert\w*|precondition\w*|fatalError|invalidValue)$/;

/** Undefined where the member's own body cannot be parsed. */
export const reachOf = perMember((subject: Subject, member: Member): Reach | undefined => {
  const properties = new Set<string>();
  const bodies: Visited[] = [];
  const seen = new Set<string>();
  let isHandedOn = false;
  const nameOf = member.does === 'write' || member.does === 'hash' ? nameOnSelf : nameOnAnyValue;

  /** `leftOut` holds the places of the parameters that a call leaves to their defaults. */
  function visit(placed: Placed, accessor: 'get' | 'set', leftOut: readonly number[] = []): void {
    const id = `${placed.file.path} ${placed.declaration.start} ${accessor} ${leftOut.join()}`;
    if (seen.has(id)) return;
    seen.add(id);
    const body = parsed(placed, accessor);
    if (!body) return void (isHandedOn ||= accessor === 'get');
    if (!bodies.some((each) => each.body === body)) bodies.push({ placed, body });
    for (const node of body.all) {
      if (member.does === 'hash' && ancestorsOf(body, node).some(isAssertion)) continue;
      if (node.form === 'call') follow(body, node);
      if (isWholeValueUsed(subject, member, { placed, body }, node)) isHandedOn = true;
      const name = nameOf(body, node);
      const property = propertyNamed(subject, name);
      if (property && !isSetToDefault(body, node, leftOut)) properties.add(property.name);
      if (property?.lazy) for (const word of wordsIn(property)) if (subject.properties.has(word)) properties.add(word);
      if (property || name === undefined) continue;
      for (const helper of subject.helpersNamed(name).filter(({ declaration }) => declaration.keyword === 'var')) {
        visit(helper, 'get');
        if (member.does === 'read' || member.does === 'copy') visit(helper, 'set');
      }
    }
  }

  function follow(body: Body, call: Call): void {
    const helpers = calledHelpers(subject, body, call);
    if (isInitializerCall(subject, call)) {
      // A plain `init()` gives every property a first value, and so handles none.
      if (call.arguments.length === 0 || member.does === 'write' || member.does === 'hash') return;
      const labelled = helpers.length > 0 ? [] : call.arguments.map(({ label }) => propertyNamed(subject, label));
      for (const property of labelled) if (property) properties.add(property.name);
      isHandedOn ||= labelled.includes(undefined);
    } else if (helpers.length === 0 && member.format) isHandedOn ||= handsCoderOn(subject, member, body, call);
    for (const helper of helpers) {
      const leftOut = argumentsFor(helper, call)?.flatMap((given, index) => (given ? [] : index));
      visit(helper, 'get', leftOut);
    }
  }

  if (member.does === 'keys' || !parsed(member)) return undefined;
  visit(member, 'get');
  return { properties, bodies, isHandedOn };
});

const isAssertion = (node: Syntax) => node.form === 'call' && /^(?:assert|precondition|print)/.test(calleeName(node));

const wordsIn = ({ file, declaration }: Placed) =>
  file.text.slice(declaration.start, declaration.end).match(/[\p{L}\p{N}_]+/gu) ?? [];

/** As `self.x = x` is, in an initializer that is called without its `x`. */
function isSetToDefault(body: Body, node: Syntax, leftOut: readonly number[]): boolean {
  const parent = body.parents.get(node);
  if (leftOut.length === 0 || parent?.form !== 'assign' || parent.target !== node) return false;
  const used = sourcesOf(body, parent.value).flatMap((source) => body.locals.get(source)?.parameter ?? []);
  return used.length > 0 && used.every((parameter) => leftOut.includes(parameter));
}

/** A call whose result is kept, or that is made on a property or on `super`, can reach no other property. */
function handsCoderOn(subject: Subject, member: Member, body: Body, call: Call): boolean {
  if (!call.arguments.some(({ value }) => isCoder(member, body, value))) return false;
  const { callee } = call;
  if (callee.form === 'member' && nameOnSelf(body, callee) === undefined && callee.base) {
    const isOnValue = sourcesOf(body, callee.base).some(
      (node) => isName(node, 'super') || body.locals.has(node) || propertyNamed(subject, nameOnSelf(body, node)),
    );
    if (isOnValue) return false;
  }
  return !ancestorsOf(body, call).some(({ form }) => /^(?:assign|let|var|throw)$/.test(form));
}

/** Whether a node is `self`, or a value that is compared with it, and is used other than through one of its members. */
function isWholeValueUsed(subject: Subject, member: Member, { placed, body }: Visited, node: Syntax): boolean {
  if (node.form !== 'name') return false;
  const origin = behindLocals(body, node);
  const isOperand = placed.declaration === member.declaration && body.locals.get(origin)?.parameter !== undefined;
  if (!isName(origin, 'self') && !(member.does === 'compare' && isOperand)) return false;
  const user = ancestorsOf(body, node).find((each) => !isExpression(each) || unwrapped(each) !== node);
  switch (user?.form) {
    case 'member':
      return false;
    case 'call':
      return !HARMLESS.test(calleeName(user)) && calledHelpers(subject, body, user).length === 0 && !isSuperCall(user);
    case 'assign':
      return user.value === node || (isName(node, 'self') && !makesOwnValue(subject, body, user.value));
    case 'binary':
      return !/^[=!]==$/.test(user.operator) && user.left.form !== 'literal' && user.right.form !== 'literal';
    case 'let':
    case 'var':
    case 'cast':
      return member.does !== 'compare' && isName(node, 'self');
    default:
      return true;
  }
}

const isExpression = (node: Syntax): node is Expression => /^(?:prefix|postfix|cast)$/.test(node.form);
const calleeName = ({ callee }: Call) => ('name' in callee ? callee.name : '');
export const isSuperCall = (node: Syntax) =>
  node.form === 'call' && node.callee.form === 'member' && isName(node.callee.base, 'super');

function makesOwnValue(subject: Subject, body: Body, value: Expression): boolean {
  const origin = behindLocals(body, value);
  return origin.form === 'call' && isInitializerCall(subject, origin);
}
