// Which property a member reads or writes under which key.
import type { Body } from '../../swift/body/body.js';
import { behindLocals, sourcesOf } from '../../swift/body/flow.js';
import type { Expression, Syntax } from '../../swift/body/syntax.js';
import { everythingIn, unwrapped } from '../../swift/body/walk.js';
import { type Access, accessesIn } from './accesses.js';
import {
  argumentsFor,
  type Call,
  calledHelpers,
  isInitializerCall,
  nameOnAnyValue,
  nameOnSelf,
  propertyNamed,
} from './calls.js';
import type { Member } from './members.js';
import { reachOf } from './reach.js';
import { parsed, perMember, type StoredProperty, type Subject } from './subject.js';

export interface Coded extends Access {
  readonly property: StoredProperty;
  /** The property is the very value under the key, and is not worked out from it or into it. */
  readonly isDirect: boolean;
}

export interface Coding {
  readonly accesses: readonly Access[];
  readonly coded: readonly Coded[];
}

export const codingOf = perMember((subject: Subject, member: Member): Coding => {
  const perBody = (reachOf(subject, member)?.bodies ?? []).map((visited) => {
    const accesses = accessesIn(subject, member, visited);
    const coded = member.does === 'write' ? written(subject, accesses) : read(subject, visited.body, accesses);
    return { accesses, coded };
  });
  return { accesses: perBody.flatMap(({ accesses }) => accesses), coded: perBody.flatMap(({ coded }) => coded) };
});

/** Without what stands after `??`. */
function mainValue(body: Body, expression: Expression): Expression {
  let current = behindLocals(body, expression);
  for (let steps = 0; steps < 20 && current.form === 'binary' && current.operator === '??'; steps += 1) {
    current = behindLocals(body, current.left);
  }
  return current;
}

function written(subject: Subject, accesses: readonly Access[]): Coded[] {
  return accesses.flatMap((access) => {
    const { body, value } = access;
    if (!value) return [];
    const propertyAt = (node: Syntax) => propertyNamed(subject, nameOnSelf(body, node));
    const properties = new Set(sourcesOf(body, value).flatMap((node) => propertyAt(node) ?? []));
    const direct = propertyAt(mainValue(body, value));
    return [...properties].map((property) => ({ ...access, property, isDirect: property === direct }));
  });
}

function read(subject: Subject, body: Body, accesses: readonly Access[]): Coded[] {
  const byNode = new Map(accesses.map((access) => [access.node, access]));
  return assignmentsIn(subject, body).flatMap(({ property, value }) => {
    const locals = everythingIn([value]).flatMap((node) => body.locals.get(node)?.values ?? []);
    const direct = [value, ...(body.locals.has(unwrapped(value)) ? locals : [])].map((each) => mainValue(body, each));
    return sourcesOf(body, value)
      .flatMap((node) => byNode.get(node) ?? [])
      .map((access) => ({ ...access, property, isDirect: direct.some((each) => each === access.node) }));
  });
}

export interface Assignment {
  readonly property: StoredProperty;
  readonly value: Expression;
}

/** The values that a body gives to properties: by `=`, or as the arguments of one of the type's initializers. */
export function assignmentsIn(subject: Subject, body: Body): Assignment[] {
  return body.all.flatMap((node) => {
    if (node.form === 'call' && isInitializerCall(subject, node)) return passed(subject, body, node);
    const property = node.form === 'assign' && propertyNamed(subject, nameOnAnyValue(body, unwrapped(node.target)));
    return property ? { property, value: node.value } : [];
  });
}

function passed(subject: Subject, body: Body, call: Call): Assignment[] {
  const [initializer] = calledHelpers(subject, body, call);
  const given = initializer && argumentsFor(initializer, call);
  return call.arguments.flatMap((argument) => {
    const byLabel = propertyNamed(subject, argument.label);
    const inner = byLabel ? undefined : initializer && parsed(initializer);
    const stores = (node: Syntax) =>
      node.form === 'assign' && inner?.locals.get(unwrapped(node.value))?.parameter === given?.indexOf(argument);
    const store = inner?.all.find(stores);
    const property =
      inner && store?.form === 'assign' ? propertyNamed(subject, nameOnSelf(inner, store.target)) : byLabel;
    return property ? { property, value: argument.value } : [];
  });
}
