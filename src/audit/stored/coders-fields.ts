// The keys that an `init(from:)` reads or an `encode(to:)` writes, whether a person or flycode wrote it.
import type { Body } from '../../swift/body/body.js';
import { ancestorsOf, branchIndex, holds } from '../../swift/body/flow.js';
import type { Branch, Syntax } from '../../swift/body/syntax.js';
import { unwrapped } from '../../swift/body/walk.js';
import type { Access } from '../reading/accesses.js';
import { codingOf } from '../reading/coded.js';
import { isCoder, opensContainer } from '../reading/containers.js';
import { isSameKey } from '../reading/keys.js';
import type { Member } from '../reading/members.js';
import { isSuperCall, reachOf } from '../reading/reach.js';
import { siteOf, type StoredProperty, type Subject } from '../reading/subject.js';
import { directedRead, directedType, directedWrite } from './directed-fields.js';
import type { Field, Fields, Key } from './form.js';
import { type Written, writtenIn } from './values.js';

/** A coder, or the branch of one that is for one case of an enum. */
export interface Stretch {
  readonly subject: Subject;
  readonly member: Member;
  readonly branch?: Branch;
}

export function fieldsOf(stretch: Stretch, accesses: readonly Access[], flat = flatProperties(stretch)): Fields {
  const { subject, member } = stretch;
  const { coded } = codingOf(subject, member);
  const groups = new Map<StoredProperty | Access, Access[]>();
  for (const access of accesses.filter(({ body, node }) => !opensContainer(body, node))) {
    const owners = coded.filter(({ node }) => node === access.node).map(({ property }) => property);
    for (const owner of owners.length > 0 ? owners : [access])
      groups.set(owner, [...(groups.get(owner) ?? []), access]);
  }
  const fields = [...groups].flatMap(([owner, uses]) => {
    const property = 'node' in owner ? undefined : owner;
    const directed = member.isGenerated ? property : undefined;
    if (member.does === 'read') {
      const field = { property, ...readField(stretch, uses) };
      return directed ? directedRead(directed, field) : field;
    }
    return uses.map((use, index) => {
      const isDirect = coded.some((each) => each.node === use.node && each.property === property && each.isDirect);
      const isPlain = property && isDirect && !property.wrapper;
      const type = isPlain ? writtenIn(property.holder, property.type?.text) : undefined;
      const field = { property, ...writtenField(stretch, use, type) };
      // Any later use is in custom code.
      return directed && index === 0 ? directedWrite(directed, field, isDirect) : field;
    });
  });
  return { fields: [...fields, ...flat], isComplete: showsEveryKey(stretch, flat.length) };
}

function flatProperties({ subject, member }: Stretch): Field[] {
  const own = member.isGenerated
    ? [...subject.properties.values()].filter(({ holder }) => holder === subject.type)
    : [];
  return own
    .filter(({ name, directive }) => directive.flatten && reachOf(subject, member)?.properties.has(name))
    .map((property) => {
      const hasDefault = (property.directive.fallback ?? property.initial) !== undefined;
      const mayBeAbsent = property.type?.optional === true || (member.does === 'read' && hasDefault);
      return { property, keys: [], type: directedType(property, member.does, false), mayBeAbsent, isFlat: true };
    });
}

/** False where a key is computed, or the coder goes to other code than that of its flat values. */
export function showsEveryKey({ subject, member, branch }: Stretch, flatValues: number): boolean {
  const { accesses } = codingOf(subject, member);
  const reach = reachOf(subject, member);
  const passesOn = (reach?.bodies ?? []).flatMap(({ body, placed }) =>
    body.all.filter((node) => {
      if (branch && placed === member && isInOtherBranch(body, node, branch)) return false;
      if (node.form !== 'call' || isSuperCall(node) || accesses.some((access) => access.node === node)) return false;
      // An error is made `in:` a container.
      return node.arguments.some(({ label, value }) => label !== 'in' && isCoder(member, body, value));
    }),
  );
  // To switch over `self`, or assign to it, is a use of the whole value.
  const isSeenWhole = reach?.isHandedOn === false || (member.isGenerated && branch !== undefined);
  return isSeenWhole && passesOn.length <= flatValues && accesses.every(({ key }) => key?.text !== undefined);
}

const isInOtherBranch = (body: Body, node: Syntax, branch: Branch) =>
  !holds(branch, node) &&
  ancestorsOf(body, node).some((outer) => outer.form === 'switch' && outer.branches.includes(branch));

function keyOf({ key, parents }: Access): Key[] {
  const texts = parents?.map(({ text }) => text);
  const areKnown = texts?.every((text) => text !== undefined);
  return key?.text === undefined ? [] : [{ text: key.text, parents: areKnown ? texts : undefined }];
}

const around = ({ branch }: Stretch, { body, node }: Access) =>
  ancestorsOf(body, node).filter((outer) => !branch || holds(branch, outer));

/** Whether what stands around a node may keep it from running. */
function isCondition(outer: Syntax, node: Syntax): boolean {
  if (outer.form === 'binary') return /^(?:\?\?|&&|\|\|)$/.test(outer.operator) && holds(outer.right, node);
  if ('conditions' in outer) return !outer.conditions.slice(0, 1).some((first) => holds(first, node));
  return branchIndex(outer, node) >= 0 || /^(?:closure|function|for|other)$/.test(outer.form);
}

/** Whether it stands in a helper, or after a `return` or an `#if`. */
function mayBeSkipped({ member }: Stretch, { body, node, placed }: Access): boolean {
  const leavesMember = (each: Syntax) =>
    each.form === 'return' && !ancestorsOf(body, each).some(({ form }) => form === 'closure' || form === 'function');
  const earlier = body.all.filter(({ start }) => start < node.start);
  return placed !== member || earlier.some((each) => each.form === 'directive' || leavesMember(each));
}

export function writtenField(stretch: Stretch, use: Access, type: Written | undefined): Omit<Field, 'property'> {
  const keys = keyOf(use);
  const mayNotRun = mayBeSkipped(stretch, use) || around(stretch, use).some((outer) => isCondition(outer, use.node));
  const hasStandIn = use.value !== undefined && unwrapped(use.value).form === 'binary';
  if (mayNotRun || hasStandIn || !type) return { keys, type: undefined, mayBeAbsent: undefined };
  const leavesNilOut = use.method === 'encodeIfPresent';
  return {
    keys,
    type,
    mayBeAbsent: leavesNilOut || use.method === 'encode' ? leavesNilOut && /[?!]$/.test(type.text) : undefined,
  };
}

/** `uses` are the reads for one property: that of its key, and those of its fallbacks. */
function readField(stretch: Stretch, uses: readonly Access[]): Omit<Field, 'property'> {
  const isFallback = (outer: Syntax, { node }: Access) => {
    const tried = triedBefore(outer, node);
    return tried !== undefined && uses.some((other) => holds(tried, other.node));
  };
  const runs = (use: Access) =>
    !mayBeSkipped(stretch, use) &&
    around(stretch, use).every((outer) => !isCondition(outer, use.node) || isFallback(outer, use));
  const isForgiven = (use: Access) =>
    around(stretch, use).some((outer) => outer.form === 'prefix' && outer.operator === 'try?');
  // The `zcode` style has `decodeInt` and its like.
  const demandsKey = ({ method }: Access) =>
    method === 'decode' || (stretch.member.isGenerated && /^decode(?!Nil|.*IfPresent)/.test(method));
  const isRequired = uses.some((use) => runs(use) && ((demandsKey(use) && !isForgiven(use)) || throwsWithout(use)));

  // Another read of the key, for a local or another property, may be how older data is taken in.
  const { accesses } = codingOf(stretch.subject, stretch.member);
  const sharesKey = ({ key }: Access) => uses.some((use) => use.key && key && isSameKey(use.key, key));
  const inStretch = accesses
    .filter(({ node }) => !stretch.branch || holds(stretch.branch, node))
    .filter(({ method }) => !stretch.member.isGenerated || method.startsWith('decode'));
  const [text, ...otherTypes] = new Set(inStretch.filter(sharesKey).map(decodedType));
  const first = uses.find(runs);
  const isOneType = first !== undefined && text !== undefined && otherTypes.length === 0;
  const takesNull = !isRequired && !text?.endsWith('?');
  const type = isOneType ? { text: takesNull ? `${text}?` : text, site: siteOf(first.placed) } : undefined;
  return { keys: uses.flatMap(keyOf), type, mayBeAbsent: !isRequired };
}

/** As in `guard let x = try container.decodeIfPresent(…) else { throw … }`, with no `??` to stand in. */
function throwsWithout({ body, node }: Access): boolean {
  const outers = ancestorsOf(body, node);
  const test = outers.find((outer) => outer.form === 'if' || outer.form === 'guard');
  const isUnwrapped = test?.conditions.some((each) => each.form === 'let' && holds(each, node)) === true;
  const isForgiven = outers.some(({ form }) => form === 'binary' || form === 'ternary');
  return isUnwrapped && !isForgiven && test.otherwise?.length === 1 && test.otherwise[0]?.form === 'throw';
}

/** The `x` of `x ?? node`, or of `if let v = x {…} else { node }`. */
function triedBefore(outer: Syntax, node: Syntax): Syntax | undefined {
  if (outer.form === 'binary') return outer.operator === '??' ? outer.left : undefined;
  const [only, ...others] = outer.form === 'if' && branchIndex(outer, node) === 1 ? outer.conditions : [];
  return only?.form === 'let' && others.length === 0 ? only : undefined;
}

function decodedType({ node, method, placed }: Access): string | undefined {
  const given = node.form === 'call' && /^decode(?:IfPresent)?$/.test(method) ? node.arguments[0]?.value : undefined;
  const type = given?.form === 'member' && given.name === 'self' ? given.base : undefined;
  return type && placed.file.text.slice(type.start, type.end);
}
