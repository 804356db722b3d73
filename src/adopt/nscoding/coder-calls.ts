// The calls of `NSCoder`, and the runtime's two methods that generated code uses in their place.
import { conforms } from '../../model/conformance.js';
import { bindingsOf, isStatic } from '../../swift/bindings.js';
import type { Expression } from '../../swift/body/syntax.js';
import { evaluate, truth } from '../behaviour/evaluate.js';
import { isOptional, rawCases, typeName, typeNamed, wrappedOf } from '../behaviour/types.js';
import { constant, type Dialect, DONE, NIL, pathId, refuse, type Run, SUPER, type Value } from '../behaviour/values.js';
import { callOf, isName, type MethodCall, ownName, sliceOf } from '../code.js';
import { NOT_UNDERSTOOD, stop, type Subject } from '../group.js';

/** The types that are no objects in an archive, each with its method and what that gives for a missing key. */
const PRIMITIVES = [
  { type: 'Int', method: 'decodeInteger', zero: '0' },
  { type: 'Int32', method: 'decodeInt32', zero: '0' },
  { type: 'Int64', method: 'decodeInt64', zero: '0' },
  { type: 'Double', method: 'decodeDouble', zero: '0' },
  { type: 'Float', method: 'decodeFloat', zero: '0' },
  { type: 'Bool', method: 'decodeBool', zero: 'false' },
];

const isPrimitive = (name: string) => PRIMITIVES.some(({ type }) => type === name);

/** Whether the runtime archives a type as the object that `NSCoder` makes of it. A URL, for one, it writes as text. */
function isPlainObject(subject: Subject, name: string): boolean {
  const element = /^\[(?:String:)?(.*)\]$/.exec(name)?.[1];
  if (element !== undefined) return /^(?:Int|Double)$/.test(element) || isPlainObject(subject, element);
  const type = typeNamed(subject, name);
  return type
    ? conforms(subject.context.hierarchy, type, 'NSCoding')
    : /^(?:(?:NS)?(?:String|Date|Data)|UUID)$/.test(name);
}

const withoutAlias = (name: string) => name.replace(/^TimeInterval\b/, 'Double');

/** The literal that `Keys.name` or `Key.name.rawValue` stands for. */
function literalOf({ subject, text }: Run, key: Expression): string | undefined {
  if (key.form === 'string') return sliceOf(text, key);
  const isRaw = key.form === 'member' && key.name === 'rawValue';
  const path = isRaw ? key.base : key;
  if (path?.form !== 'member' || !path.base) return undefined;
  const holder = typeNamed(subject, typeName(subject, sliceOf(text, path.base)));
  if (isRaw) return rawCases(subject, holder)?.find(({ name }) => name === path.name)?.rawValue;
  const member = holder?.declaration.members.find(
    (each) => each.name === path.name && each.keyword === 'let' && isStatic(each),
  );
  const value =
    holder && member?.conditions.length === 0 ? bindingsOf(holder.file.text, member)[0]?.initial : undefined;
  return value?.length === 1 ? value[0]?.text : undefined;
}

function pathOf(run: Run, key: Expression | undefined, at: Expression): [string] {
  const [, text] = /^"([^"\\]*)"$/.exec((key && literalOf(run, key)) ?? '') ?? [];
  return [text ?? stop(key ?? at, 'this key is not a plain string')];
}

const isCoder = ({ locals }: Run, expression: Expression | undefined) =>
  expression?.form === 'name' && locals.get(expression.name)?.is === 'coder';

const has = (run: Run, path: [string]) => run.ask({ asks: 'present', of: pathId(path) });

function objectAt(run: Run, path: [string], type: string, at: Expression): Value {
  if (!isPlainObject(run.subject, type)) stop(at, `the runtime may archive ${type} in another form`);
  const bridged = type.replace(/^NS(?=String$|Date$|Data$)/, '');
  return has(run, path) && run.ask({ asks: 'readable', of: pathId(path), detail: bridged })
    ? { is: 'read', path, type }
    : NIL;
}

function castObject(run: Run, cast: Expression & { form: 'cast' }): Value | undefined {
  const call = callOf(cast.operand);
  if (
    cast.operator === 'is' ||
    !call ||
    !isCoder(run, call.base) ||
    !/^decodeObject\((?:of:)?forKey:\)$/.test(call.signature)
  )
    return undefined;
  const type = typeName(run.subject, cast.type);
  const value = objectAt(run, pathOf(run, call.values.at(-1), cast), wrappedOf(type), cast);
  if (value.is !== 'nil' || cast.operator !== 'as!') return value;
  // Where a forced cast stops the program, generated code gives up the object.
  return isOptional(type) ? undefined : refuse();
}

/** `title as String`, where `title` was read as an `NSString`. */
function bridgedLocal(run: Run, { operand, operator, type }: Expression & { form: 'cast' }): Value | undefined {
  const value = operator === 'as' && operand.form === 'name' ? run.locals.get(operand.name) : undefined;
  const bridged = wrappedOf(typeName(run.subject, type));
  if (value?.is !== 'read' || value.type !== `NS${bridged}`) return value?.is === 'nil' ? NIL : undefined;
  return { ...value, type: bridged };
}

function callOfSuper(run: Run, { signature, values: [coder] }: MethodCall): Value | undefined {
  if (signature === 'init()') {
    if (run.subject.context.hierarchy.of(run.subject.type).superclass !== 'NSObject')
      run.effects.set(SUPER, constant('init()'));
    return DONE;
  }
  if (!/^(?:init\(coder:\)|encode\(with:\))$/.test(signature) || !isCoder(run, coder)) return undefined;
  run.effects.set(SUPER, { is: 'coder', path: [] });
  return DONE;
}

function readingCall(run: Run, call: MethodCall, whole: Expression): Value | undefined {
  const {
    base,
    signature,
    values: [first, second],
  } = call;
  if (whole.form === 'cast') return castObject(run, whole) ?? bridgedLocal(run, whole);
  if (isName(base, 'super')) return callOfSuper(run, call);
  if (base && signature === 'decode(with:fromKey:)' && isCoder(run, first)) {
    const [path, type] = [pathOf(run, second, whole), withoutAlias(typeName(run.subject, sliceOf(run.text, base)))];
    if (!isPrimitive(type)) return objectAt(run, path, type, whole);
    return has(run, path) ? { is: 'read', path, type } : NIL;
  }
  if (!isCoder(run, base)) return undefined;
  if (signature === 'containsValue(forKey:)') return truth(has(run, pathOf(run, first, whole)));
  if (signature === 'decodeObject(of:forKey:)' && first?.form === 'member' && first.base)
    return objectAt(run, pathOf(run, second, whole), typeName(run.subject, sliceOf(run.text, first.base)), whole);
  const primitive = PRIMITIVES.find(({ method }) => signature === `${method}(forKey:)`);
  const path = primitive && pathOf(run, first, whole);
  return primitive && path && (has(run, path) ? { is: 'read', path, type: primitive.type } : constant(primitive.zero));
}

/** Nil under a key and no key at all are read alike, as reading back shows, and so count as the same. */
function write(run: Run, written: Expression, key: Expression | undefined, whole: Expression): Value {
  const bridged =
    written.form === 'cast' &&
    written.operator === 'as' &&
    /^NS(?:String|Date|Data|Array|Dictionary|UUID)\??$/.test(written.type);
  const [value, target] = [evaluate(run, bridged ? written.operand : written), pathId(pathOf(run, key, whole))];
  if (value.is === 'nil') return DONE;
  if (value.is !== 'held' || run.effects.has(target)) return stop(whole, NOT_UNDERSTOOD);
  const type = withoutAlias(value.type);
  const isLocal = written.form === 'name' && run.locals.has(written.name);
  const isBoxedNumber =
    isPrimitive(type) && !isLocal && run.properties.get(ownName(written) ?? '')?.type?.optional === true;
  if (isBoxedNumber || !(isPrimitive(type) || isPlainObject(run.subject, type)))
    stop(whole, `the runtime may archive ${value.type} in another form`);
  run.effects.set(target, value);
  return DONE;
}

function writingCall(run: Run, call: MethodCall, whole: Expression): Value | undefined {
  const {
    base,
    signature,
    values: [first, second],
  } = call;
  if (isName(base, 'super')) return callOfSuper(run, call);
  if (base && signature === 'encode(with:forKey:)' && isCoder(run, first)) return write(run, base, second, whole);
  return first && signature === 'encode(_:forKey:)' && isCoder(run, base)
    ? write(run, first, second, whole)
    : undefined;
}

export const UNARCHIVING: Dialect = { isWriting: false, call: readingCall, isRefusal: () => false };
export const ARCHIVING: Dialect = { isWriting: true, call: writingCall, isRefusal: () => false };
