// The places at which a member reads or writes under a key.
import type { Body } from '../../swift/body/body.js';
import { ancestorsOf, behindLocals } from '../../swift/body/flow.js';
import type { Expression, Syntax } from '../../swift/body/syntax.js';
import { pathOf, unwrapped } from '../../swift/body/walk.js';
import { parametersOf } from '../../swift/signatures.js';
import { isCoder, labelled, methodOf, opensContainer, receiverOf } from './containers.js';
import { type CodingKey, keyOf } from './keys.js';
import type { Member } from './members.js';
import type { Visited } from './reach.js';
import { siteOf, type Subject } from './subject.js';

export interface Access extends Visited {
  readonly node: Syntax;
  /** Undefined where it is computed. */
  readonly key: CodingKey | undefined;
  /** The same object for two accesses to one container or dictionary. */
  readonly container: object;
  /** The keys that lead to that container, where they are known. */
  readonly parents: readonly CodingKey[] | undefined;
  /** Such as `decodeIfPresent`; empty for a subscript or a dictionary literal. */
  readonly method: string;
  /** What is written. */
  readonly value: Expression | undefined;
}

const ONLY_ASKS = /^(?:contains|containsValue|decodeNil|dataCorruptedError|removeValue|removeObject)$/;

/** Also those that open a nested container. */
export function accessesIn(subject: Subject, member: Member, visited: Visited): Access[] {
  const { body, placed } = visited;
  const keyAt = (key: Expression, container?: Expression) =>
    keyOf(subject, siteOf(placed), body, key, container && keyTypeOf(member, visited, container));

  function parentsOf(container: Expression, depth = 0): readonly CodingKey[] | undefined {
    const origin = behindLocals(body, container);
    if (body.locals.get(origin)?.parameter !== undefined)
      return placed.declaration === member.declaration ? [] : undefined;
    if (!opensContainer(body, origin) || depth > 50) return undefined;
    const opened = keyedParts(member, body, origin);
    const outer = opened?.container ?? receiverOf(origin);
    const above = outer && parentsOf(outer, depth + 1);
    if (!opened) return methodOf(origin) === 'container' ? above : undefined;
    const key = keyAt(opened.key, outer);
    return above && key && [...above, key];
  }

  const identity = (container: Expression) => body.locals.get(unwrapped(container)) ?? container;
  return body.all.flatMap((node): Access | Access[] => {
    const writes = member.does === 'write';
    if (node.form === 'dictionary' && writes && member.format === 'dictionary') {
      const container =
        [...body.locals.values()].find(({ values }) => values[0] && unwrapped(values[0]) === node) ?? node;
      const shared = { ...visited, container, parents: undefined, method: '' };
      return node.entries.map(([key, value]) => ({ ...shared, node: key, key: keyAt(key), value }));
    }
    const found = keyedParts(member, body, node);
    if (!found || ONLY_ASKS.test(methodOf(node))) return [];
    // The key that a local function is given shows where that is called.
    const isGivenKey = body.locals.get(found.key)?.values.length === 0;
    if (isGivenKey && ancestorsOf(body, node).some(({ form }) => form === 'function')) return [];
    const { container, key } = found;
    const value = writes ? writtenValue(body, node, key) : undefined;
    if (writes && node.form === 'subscript' && !value) return [];
    const place = { container: identity(container), parents: parentsOf(container) };
    return { ...visited, ...place, node, key: keyAt(key, container), method: methodOf(node), value };
  });
}

/** `container.decode(…, forKey: key)`, `container[key]`, `container.value(key)` or `helper(container, key)`. */
function keyedParts(member: Member, body: Body, node: Syntax): { container: Expression; key: Expression } | undefined {
  if (node.form !== 'call' && node.form !== 'subscript') return undefined;
  const receiver = receiverOf(node);
  const given = node.arguments.map(({ value }) => value);
  const named = labelled(node.arguments, 'forKey');
  if (named && receiver) return { container: receiver, key: named };
  const isNested = receiver && member.format === 'dictionary' && behindLocals(body, receiver).form === 'subscript';
  const container = [receiver, ...given].find((each) => each && (isNested || isCoder(member, body, each)));
  const looksLikeKey = (each: Expression) =>
    member.format === 'codable' ? each.form === 'member' && !each.base : each.form === 'string';
  const key =
    node.form === 'subscript' ? given[0] : (named ?? labelled(node.arguments, 'key') ?? given.find(looksLikeKey));
  const isOwnSubscript = node.form === 'call' || container === receiver;
  return container && key && key.form !== 'literal' && isOwnSubscript ? { container, key } : undefined;
}

function writtenValue(body: Body, node: Syntax, key: Expression): Expression | undefined {
  const parent = body.parents.get(node);
  if (node.form === 'subscript') return parent?.form === 'assign' && parent.target === node ? parent.value : undefined;
  if (node.form !== 'call' || opensContainer(body, node)) return undefined;
  return node.arguments.find(({ value }) => value !== key)?.value;
}

/** The `Keys` of `container(keyedBy: Keys.self)`, or of a parameter `KeyedEncodingContainer<Keys>`. */
function keyTypeOf(member: Member, { body, placed }: Visited, container: Expression): string | undefined {
  const origin = behindLocals(body, container);
  const keyedBy = origin.form === 'call' ? labelled(origin.arguments, 'keyedBy') : undefined;
  if (keyedBy) return pathOf(keyedBy)?.slice(0, -1).join('.');
  const parameter = parametersOf(placed.declaration)[body.locals.get(origin)?.parameter ?? -1];
  const generic = /<(.*)>/.exec(parameter?.type.map(({ text }) => text).join('') ?? '')?.[1];
  return generic ?? (member.isGenerated && member.format === 'codable' ? 'CodingKeys' : undefined);
}
