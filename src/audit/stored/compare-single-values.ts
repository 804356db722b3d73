// Where a `transparent` type or an `untagged` enum cannot read what its base wrote, or the reverse.
import { OWN_DECODER, OTHER_FORM, refusedType } from './compare-objects.js';
import type { Break, Comparison } from './comparison.js';
import type { Form, UntaggedCase } from './form.js';
import { anyObject, losesValuesOf, scalarKind, type Written } from './values.js';

const isCodedAsObject = ({ is }: Form) => is === 'object' || is === 'keyed' || is === 'tagged';

/** One of the forms is `value` or `untagged`. */
export function compareSingleValues(comparison: Comparison, written: Form, read: Form): Break[] {
  if (written.is === 'value' && read.is === 'value')
    return [refusedType(comparison, read.property, written.type, read.type) ?? []].flat();
  if (written.is === 'untagged' && read.is === 'untagged')
    return written.cases.flatMap((old) => compareUntagged(comparison, old, written.cases, read.cases) ?? []);

  const refusesObject = (type: Written | undefined) => !type || comparison.cannotRead(anyObject(type), type);
  const isNoObject = (type: Written | undefined) => !type || comparison.cannotRead(type, anyObject(type));
  const isOtherForm =
    (isCodedAsObject(written) && typesIn(read).every(refusesObject)) ||
    (isCodedAsObject(read) && typesIn(written).some(isNoObject));
  const property = read.is === 'value' ? read.property : undefined;
  return isOtherForm ? [{ property, ...OTHER_FORM }] : [];
}

/** Undefined stands for null. */
const typesIn = (form: Form) =>
  form.is === 'value' ? [form.type] : form.is === 'untagged' ? form.cases.map(({ type }) => type) : [];

function takesEveryValue({ type: reader }: UntaggedCase, { type: writer }: UntaggedCase): boolean {
  if (!reader || !writer) return reader ? reader.text.endsWith('?') : !writer;
  const areScalars = scalarKind(reader.text) !== undefined && scalarKind(writer.text) !== undefined;
  return reader.text === writer.text || (areScalars && !losesValuesOf(reader.text, writer.text));
}

/** The cases are tried in order, so one that now comes earlier can take another's values. */
function compareUntagged(
  comparison: Comparison,
  old: UntaggedCase,
  before: readonly UntaggedCase[],
  after: readonly UntaggedCase[],
): Break | undefined {
  const isNew = ({ name }: UntaggedCase) => !before.some((each) => each.name === name);
  const namesake = after.find(({ name }) => name === old.name);
  const canRead = ({ type }: UntaggedCase) =>
    old.type && type ? !comparison.cannotRead(old.type, type) : !old.type && (!type || type.text.endsWith('?'));
  const successor = namesake ?? after.filter(isNew).find(canRead);
  const property = successor?.declared ?? old.declared;
  const was = `\`${old.type?.text ?? 'null'}\``;
  if (!successor || !canRead(successor))
    return { property, problem: `was stored as ${was}, which it no longer reads`, remedy: `Keep it, ${OWN_DECODER}` };
  const taker = after.slice(0, after.indexOf(successor)).find((each) => takesEveryValue(each, old));
  if (!taker) return undefined;
  const problem = `was stored as ${was}, which is now read as \`${taker.name}\``;
  return { property, problem, remedy: `Put it before \`${taker.name}\`, since the cases are tried in order` };
}
