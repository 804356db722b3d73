import { within } from '../../model/resolver.js';
import type { Body } from '../../swift/body/body.js';
import type { Expression } from '../../swift/body/syntax.js';
import { nameOnSelf, propertyNamed } from '../reading/calls.js';
import { codingOf } from '../reading/coded.js';
import { methodOf } from '../reading/containers.js';
import { counterpartOf } from '../reading/counterparts.js';
import { isSameKey, shownKey, typeNamed } from '../reading/keys.js';
import { type Fault, handWritten, shownPlace, type TypeRule } from '../rule.js';
import type { Subject } from '../reading/subject.js';

/** The types for which `NSCoder` has an `encode` of their own. It takes anything else as an object. */
const SCALAR = /^(?:Int|Int32|Int64|Bool|Double|Float|TimeInterval|CInt)$/;
const OBJECT = /^(?:NS\w+|Any|AnyObject|String|Date|URL|UUID|UInt\d*|Int8|Int16)$/;
const READS_SCALAR = /^decode(?:Integer|Int32|Int64|CInt|Bool|Double|Float)(?:ForKey)?$/;

type Archived = 'a number' | 'an object';

export const archiveMismatch: TypeRule = {
  name: 'archive-mismatch',
  severity: 'warning',
  summary: 'A value is archived as an object and read as a number, or the reverse',
  find: (subject) =>
    handWritten(subject, 'read').flatMap((member) => {
      const writer = member.format === 'archive' ? counterpartOf(subject, member)?.member : undefined;
      if (!writer) return [];
      const reads = codingOf(subject, member);
      return reads.coded.flatMap(({ key, property, method, node, placed }): Fault | [] => {
        const under = (accesses: typeof reads.accesses) =>
          accesses.filter((each) => key && each.key && isSameKey(each.key, key));
        const writes = under(codingOf(subject, writer).accesses);
        const written = only(writes.map(({ body, value }) => value && archivedAs(subject, body, value)));
        const read = only(under(reads.accesses).map((each) => readAs(each.method)));
        const [write] = writes;
        if (!key || !write || !written || !read || written === read) return [];
        const why = written === 'an object' && property.type?.optional ? ' An optional is archived as an object.' : '';
        const remedy =
          written === 'an object'
            ? '`decodeObject(forKey:)`'
            : '`decodeInteger(forKey:)`, `decodeBool(forKey:)` or their like';
        return {
          property,
          member,
          at: { file: placed.file, offset: node.start },
          message: `\`${property.name}\` is archived as ${written} but read with \`${method}\`, which cannot read that`,
          details: [
            `${writer.name} writes ${shownKey(key)} (${shownPlace({ file: write.placed.file, offset: write.node.start })}).${why}`,
            `Read it with ${remedy}, so that the archives that exist can be read too.`,
          ],
        };
      });
    }),
};

const only = <Item>(items: readonly Item[]) => (new Set(items).size === 1 ? items[0] : undefined);

const readAs = (method: string): Archived | undefined =>
  READS_SCALAR.test(method) ? 'a number' : /^decode(?:TopLevel)?Object/.test(method) ? 'an object' : undefined;

function archivedAs(subject: Subject, body: Body, value: Expression): Archived | undefined {
  const type = typeOf(subject, body, value, 0);
  if (!type) return undefined;
  return type.isOptional || OBJECT.test(type.name) ? 'an object' : SCALAR.test(type.name) ? 'a number' : undefined;
}

function typeOf(
  subject: Subject,
  body: Body,
  value: Expression,
  depth: number,
): { name: string; isOptional: boolean } | undefined {
  const inner = (expression: Expression | undefined) =>
    expression && depth < 20 ? typeOf(subject, body, expression, depth + 1) : undefined;
  const withOptional = (expression: Expression | undefined, isOptional: boolean) => {
    const type = inner(expression);
    return type && { ...type, isOptional };
  };
  const local = body.locals.get(value);
  if (local) return local.isUnwrapped ? withOptional(local.values[0], false) : inner(local.values[0]);
  const type = propertyNamed(subject, nameOnSelf(body, value))?.type;
  if (type) return { name: type.base, isOptional: type.optional };
  if (value.form === 'postfix') return withOptional(value.operand, value.operator === '?');
  if (value.form === 'binary' && value.operator === '??' && value.right.form === 'literal')
    return withOptional(value.left, false);
  if (value.form === 'cast')
    return { name: value.type.replace(/\?$/, ''), isOptional: value.operator === 'as?' || value.type.endsWith('?') };
  if (value.form === 'call' && value.callee.form === 'name') return { name: methodOf(value), isOptional: false };
  const holder = value.form === 'member' && value.name === 'rawValue' ? inner(value.base) : undefined;
  const enumeration = holder && typeNamed(subject, holder.name, within(subject.type))?.declaration;
  return enumeration?.keyword === 'enum' && holder
    ? { ...holder, name: enumeration.inherits[0]?.name ?? '' }
    : undefined;
}
