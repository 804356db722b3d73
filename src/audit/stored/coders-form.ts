// The data that an `init(from:)` reads or an `encode(to:)` writes, whether a person or flycode wrote it.
import { ancestorsOf, behindLocals, branchIndex, holds } from '../../swift/body/flow.js';
import type { Branch, Syntax } from '../../swift/body/syntax.js';
import { everythingIn, unwrapped } from '../../swift/body/walk.js';
import { bare } from '../../swift/tokens.js';
import type { Access } from '../accesses.js';
import { isName } from '../calls.js';
import { codingOf } from '../coded.js';
import { isCoder, methodOf, opensContainer } from '../containers.js';
import { casesIn, stringValue } from '../keys.js';
import type { Member } from '../members.js';
import { isSuperCall, type Reach, reachOf } from '../reach.js';
import { siteOf, type Subject } from '../subject.js';
import { namedCase } from './compilers-form.js';
import { type Case, type Field, type Fields, type Form, type Key, UNKNOWN_FORM } from './form.js';
import { type Written, writtenIn } from './values.js';

export function codersForm(subject: Subject, member: Member): Form {
  const reach = reachOf(subject, member);
  if (!reach) return UNKNOWN_FORM;
  if (subject.type.declaration.keyword === 'enum') return taggedForm(subject, member, reach);
  const { accesses } = codingOf(subject, member);
  const opensKeyed = reach.bodies[0]?.body.all.some((node) => methodOf(node) === 'container');
  return opensKeyed ? { is: 'object', member, ...fieldsOf(subject, member, reach, accesses) } : UNKNOWN_FORM;
}

/** `branch` is that of an enum's case, where the accesses are those of one. */
function fieldsOf(subject: Subject, member: Member, reach: Reach, all: readonly Access[], branch?: Branch): Fields {
  const { coded } = codingOf(subject, member);
  const accesses = all.filter(({ node }) => !opensContainer(node));
  const groups = new Map<object, Access[]>();
  for (const access of accesses) {
    const owners = coded.filter(({ node }) => node === access.node).map(({ property }) => property);
    for (const owner of owners.length > 0 ? owners : [access])
      groups.set(owner, [...(groups.get(owner) ?? []), access]);
  }
  const fields = [...groups].flatMap(([owner, uses]) => {
    const property = coded.find((use) => use.property === owner)?.property;
    const isDirect = coded.some((use) => use.property === owner && use.isDirect);
    const ownType = property && isDirect ? writtenIn(property.holder, property.type?.text) : undefined;
    return member.does === 'read'
      ? { property, ...readField(member, uses, branch) }
      : uses.map((use) => ({ property, ...writtenField(member, use, ownType, branch) }));
  });
  const passesCoderOn = reach.bodies.some(({ body }) =>
    body.all.some(
      (node) =>
        node.form === 'call' &&
        !isSuperCall(node) &&
        node.arguments.some(({ label, value }) => label !== 'in' && isCoder(member, body, value)) &&
        !all.some((each) => each.node === node) &&
        !member.isGenerated,
    ),
  );
  const flattens = reach.bodies.some(({ body }) =>
    body.all.some(
      (node) =>
        node.form === 'call' &&
        !isSuperCall(node) &&
        node.arguments.some(({ label }) => label === 'to' || label === 'from') &&
        node.arguments.some(({ value }) => isCoder(member, body, value)),
    ),
  );
  return {
    fields,
    isComplete: !reach.isHandedOn && !passesCoderOn && !flattens && all.every(({ key }) => key?.text !== undefined),
  };
}

function keyOf({ key, parents }: Access): Key[] {
  const texts = parents?.map(({ text }) => text);
  const isKnown = texts?.every((text) => text !== undefined);
  return key?.text === undefined ? [] : [{ text: key.text, parents: isKnown ? texts : undefined }];
}

/** What stands around an access, within its branch if it has one. */
const around = ({ body, node }: Access, branch: Branch | undefined) =>
  ancestorsOf(body, node).filter((each) => !branch || holds(branch, each));

const isCondition = (outer: Syntax, node: Syntax) =>
  branchIndex(outer, node) >= 0 ||
  /^(?:closure|for|other)$/.test(outer.form) ||
  (outer.form === 'binary' && holds(outer.right, node) && /^(?:\?\?|&&|\|\|)$/.test(outer.operator)) ||
  ('conditions' in outer && !outer.conditions.slice(0, 1).some((first) => holds(first, node)));

/** Whether the member may have returned, or passed an `#if`, before an access. */
const mayBeSkipped = (member: Member, { body, node, placed }: Access) =>
  placed !== member ||
  body.all.some(
    (each) =>
      each.start < node.start &&
      (each.form === 'directive' ||
        (each.form === 'return' && !ancestorsOf(body, each).some(({ form }) => /^(?:closure|other)$/.test(form)))),
  );

function writtenField(
  member: Member,
  use: Access,
  type: Written | undefined,
  branch?: Branch,
): Omit<Field, 'property'> {
  const isCertain = !mayBeSkipped(member, use) && !around(use, branch).some((outer) => isCondition(outer, use.node));
  const mayBeAbsent = !isCertain
    ? undefined
    : use.method === 'encode'
      ? false
      : use.method === 'encodeIfPresent' && type
        ? /[?!]$/.test(type.text)
        : undefined;
  const hasStandIn = use.value && unwrapped(use.value).form === 'binary';
  return { keys: keyOf(use), type: isCertain && !hasStandIn ? type : undefined, mayBeAbsent };
}

function readField(member: Member, uses: readonly Access[], branch?: Branch): Omit<Field, 'property'> {
  /** The alternative to a read of the same property that found nothing. */
  const isFallback = (outer: Syntax, { node }: Access) => {
    const [only, ...others] = outer.form === 'if' ? outer.conditions : [];
    const tried =
      outer.form === 'binary' && outer.operator === '??'
        ? outer.left
        : only?.form === 'let' && others.length === 0 && branchIndex(outer, node) === 1
          ? only
          : undefined;
    return tried !== undefined && uses.some((other) => holds(tried, other.node));
  };
  const isForgiven = (use: Access) =>
    around(use, branch).some(
      (outer) =>
        (outer.form === 'prefix' && outer.operator === 'try?') || (outer.form === 'do' && outer.catches.length > 0),
    );
  const isCertain = (use: Access) =>
    !mayBeSkipped(member, use) &&
    !around(use, branch).some((outer) => isCondition(outer, use.node) && !isFallback(outer, use));
  const isRequired = uses.some((use) => use.method === 'decode' && isCertain(use) && !isForgiven(use));
  const types = new Set(uses.map(decodedType));
  const [text] = types;
  const [first] = uses;
  const isOneType =
    first &&
    text !== undefined &&
    types.size === 1 &&
    uses.some(isCertain) &&
    !first.body.all.some((node) => isOtherTry(node, first, uses));
  const takesNull = !isRequired && !text?.endsWith('?');
  return {
    keys: uses.flatMap(keyOf),
    type: isOneType ? { text: takesNull ? `${text}?` : text, site: siteOf(first.placed) } : undefined,
    mayBeAbsent: !isRequired,
  };
}

/** A read of the same key for another property or a local, which may be how older data is taken in. */
function isOtherTry(node: Syntax, first: Access, uses: readonly Access[]): boolean {
  const keyText = (call: Syntax) => {
    const key = call.form === 'call' ? call.arguments.find(({ label }) => label === 'forKey')?.value : undefined;
    return key && first.placed.file.text.slice(key.start, key.end);
  };
  return (
    /^decode/.test(methodOf(node)) &&
    methodOf(node) !== 'decodeNil' &&
    !uses.some((use) => use.node === node) &&
    keyText(node) === keyText(first.node)
  );
}

function decodedType({ node, method, placed }: Access): string | undefined {
  const type = node.form === 'call' && /^decode(?:IfPresent)?$/.test(method) ? node.arguments[0]?.value : undefined;
  return type?.form === 'member' && type.name === 'self' && type.base
    ? placed.file.text.slice(type.base.start, type.base.end)
    : undefined;
}

/** One `switch`: over `self` with a literal tag written in each branch, or over the tag that was read. */
function taggedForm(subject: Subject, member: Member, reach: Reach): Form {
  const body = reach.bodies[0]?.body;
  const [choice, ...others] = body?.statements.filter((each) => each.form === 'switch') ?? [];
  if (!body || !choice || others.length > 0 || body.all.some(({ form }) => form === 'return')) return UNKNOWN_FORM;
  const { accesses } = codingOf(subject, member);
  const declared = new Map(casesIn(subject.type).map((each) => [bare(each.name.text), each]));
  const inBranch = (branch: Branch) => accesses.filter(({ node }) => holds(branch, node));

  if (member.does === 'read') {
    const tag = accesses.find(({ node, method }) => node === behindLocals(body, choice.subject) && method === 'decode');
    const patterns = choice.branches.flatMap((branch) =>
      branch.patterns.map((pattern) => ({
        branch,
        tag: pattern.form === 'text' ? stringValue(pattern.text) : undefined,
      })),
    );
    if (!tag || patterns.some((each) => each.tag === undefined)) return UNKNOWN_FORM;
    const cases = patterns.map(({ branch, tag = '' }): Case => {
      const made = everythingIn(branch.body).flatMap((node) =>
        node.form === 'member' && !node.base ? (declared.get(node.name) ?? []) : [],
      );
      return {
        declared: made[0] && namedCase(subject, made[0]),
        tag,
        ...fieldsOf(subject, member, reach, inBranch(branch), branch),
      };
    });
    const takesAnyTag = choice.branches.find((branch) => branch.patterns.length === 0)?.body.at(-1)?.form !== 'throw';
    return { is: 'tagged', member, tagKey: tag.key?.text, cases, takesAnyTag };
  }

  if (!isName(choice.subject, 'self')) return UNKNOWN_FORM;
  const tags = choice.branches.map((branch) => inBranch(branch).find(({ value }) => value?.form === 'string'));
  const cases = choice.branches.flatMap((branch, index): Case | [] => {
    const [[pattern], tag] = [branch.patterns, tags[index]];
    const written = pattern?.form === 'values' ? declared.get(pattern.name ?? '') : undefined;
    if (!written || pattern?.form !== 'values' || tag?.value?.form !== 'string' || tag.value.value === undefined)
      return [];
    const uses = accesses.filter(
      (use) => use !== tag && !opensContainer(use.node) && (holds(branch, use.node) || !holds(choice, use.node)),
    );
    const fields = uses.map((use) => {
      const place = pattern.values.findIndex(
        (each) => each.pattern.form === 'variable' && isName(use.value, each.pattern.name),
      );
      return {
        property: undefined,
        ...writtenField(member, use, writtenIn(subject.type, written.values[place]?.type.text), branch),
      };
    });
    const { isComplete } = fieldsOf(subject, member, reach, uses, branch);
    return { declared: namedCase(subject, written), tag: tag.value.value, fields, isComplete };
  });
  return cases.length > 0
    ? { is: 'tagged', member, tagKey: tags.find((tag) => tag)?.key?.text, cases, takesAnyTag: false }
    : UNKNOWN_FORM;
}
