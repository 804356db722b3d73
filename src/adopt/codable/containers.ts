// The calls of `Decoder`, `Encoder` and their containers.
import type { Expression } from '../../swift/body/syntax.js';
import { pathOf } from '../../swift/body/walk.js';
import { caseAt, rawValueOf } from '../behaviour/enums.js';
import { evaluate, truth, typeArgument } from '../behaviour/evaluate.js';
import { enumCases, isOptional, OBJECT, rawTypeOf, typeName, typeNamed, wrappedOf } from '../behaviour/types.js';
import {
  constant,
  type Dialect,
  DONE,
  isInEnum,
  mergedId,
  NIL,
  type Path,
  pathId,
  refuse,
  type Run,
  SUPER,
  type Value,
} from '../behaviour/values.js';
import { callOf, isName, type MethodCall, sliceOf } from '../code.js';
import { NOT_UNDERSTOOD, stop } from '../group.js';
import { containerMethods, isOverloaded, isSameWithoutContainer, plainRawCases, refusesNull } from './held-types.js';
import { keysNamed, keyTable } from './keys.js';
import { catchesMismatch } from './mismatch.js';

type Call = Expression & { form: 'call' };
type Container = Value & { is: 'container' };

const has = (run: Run, path: Path) => path.length === 0 || run.ask({ asks: 'present', of: pathId(path) });
const isNull = (run: Run, path: Path) => run.ask({ asks: 'null', of: pathId(path) });
const isReadable = (run: Run, path: Path, type: string) =>
  run.ask({ asks: 'readable', of: pathId(path), detail: type });

function pathAt({ path, keys }: Container, key: Expression | undefined): Path {
  if (!key) return path;
  const found = key.form === 'member' ? keys?.get(key.name) : undefined;
  return [...path, found ?? stop(key, NOT_UNDERSTOOD)];
}

function keyed(run: Run, path: Path, keys: Expression | undefined, at: Expression): Container {
  if (keys?.form !== 'member' || keys.name !== 'self' || !keys.base) return stop(at, NOT_UNDERSTOOD);
  const table = keyTable(run.subject, keysNamed(run.subject, sliceOf(run.text, keys.base), keys), keys);
  return { is: 'container', path, keys: table };
}

function requireObject(run: Run, container: Container): Container {
  const { path } = container;
  return has(run, path) && !isNull(run, path) && isReadable(run, path, OBJECT) ? container : refuse();
}

/** An enum that only serves as another's tag is read as its raw value. */
function tagCases({ subject }: Run, type: string) {
  if (subject.type.declaration.keyword !== 'enum') return undefined;
  const isHeld = enumCases(subject, subject.type).some(({ values }) =>
    values.some((each) => wrappedOf(each.type) === type),
  );
  return isHeld ? undefined : plainRawCases(subject, type);
}

function decoded(run: Run, path: Path, written: string): Value {
  const type = wrappedOf(written);
  if (!has(run, path)) refuse();
  if (isNull(run, path)) {
    if (isOptional(written)) return NIL;
    if (refusesNull(run.subject, type)) refuse({ path, type });
  }
  const [cases, tag] = [tagCases(run, type), typeNamed(run.subject, type)];
  if (!isReadable(run, path, (cases && tag && rawTypeOf(tag)) ?? type)) refuse({ path, type });
  if (!cases) return { is: 'read', path, type };
  const found = caseAt(run, path, type, cases);
  return found.is === 'nil' ? refuse() : found;
}

function callOfSuper(run: Run, { signature, values: [coder] }: MethodCall): Value | undefined {
  if (!/^(?:init\((?:from:)?\)|encode\(to:\))$/.test(signature)) return undefined;
  const value = coder && evaluate(run, coder);
  if (value) run.effects.set(SUPER, value.is === 'coder' ? value : stop(coder, NOT_UNDERSTOOD));
  else if (run.subject.context.hierarchy.ancestors(run.subject.type).length > 0)
    run.effects.set(SUPER, constant('init()'));
  return DONE;
}

/** The calls that are the same for reading and writing. `enter` is told of each keyed container. */
function commonCall(
  run: Run,
  base: Value,
  call: MethodCall,
  whole: Expression,
  enter: (run: Run, container: Container) => Value,
) {
  const {
    signature,
    values: [first, second],
  } = call;
  if (base.is === 'coder' && signature === 'container(keyedBy:)')
    return enter(run, keyed(run, base.path, first, whole));
  if (base.is === 'coder' && signature === 'singleValueContainer()')
    return { is: 'container', path: base.path, keys: undefined } as const;
  if (base.is !== 'container') return undefined;
  if (signature === 'nestedContainer(keyedBy:forKey:)')
    return enter(run, keyed(run, pathAt(base, second), first, whole));
  if (/^super(?:De|En)coder\((?:forKey:)?\)$/.test(signature))
    return { is: 'coder', path: first ? pathAt(base, first) : [...base.path, 'super'] } as const;
  return undefined;
}

/** Whether a call is of one of the project's own methods, given nothing but constants, keys and the properties that it writes. */
function isOwnMethod(run: Run, { signature, values }: MethodCall): boolean {
  const isDeclared = containerMethods(run.subject, run.dialect.isWriting).some(({ name }) =>
    signature.startsWith(`${name}(`),
  );
  return (
    isDeclared &&
    signature.includes('forKey:') &&
    values.every((each) => /^(?:constant|held|nil)$/.test(evaluate(run, each).is))
  );
}

/** What generated code declares to reach an object that may be missing. */
function nestedIfPresent(run: Run, [parent, key]: readonly Expression[]): Value | undefined {
  const outer = parent && evaluate(run, parent);
  if (outer?.is !== 'container') return outer;
  const path = pathAt(outer, key);
  return has(run, path) && !isNull(run, path) ? requireObject(run, { ...outer, path }) : NIL;
}

/** `Type(from: decoder)`, which goes through no container. */
function decodedDirectly(run: Run, { callee, arguments: [only] }: Call, expected: string | undefined) {
  const coder = only && evaluate(run, only.value);
  const written = sliceOf(run.text, callee).replace(/\.init$/, '');
  const type = written === '' ? expected : typeName(run.subject, written);
  const isPlain = coder?.is === 'coder' && coder.path.length === 0;
  return isPlain && type !== undefined && isSameWithoutContainer(run.subject, type)
    ? decoded(run, [], type)
    : undefined;
}

const isDecodingError = (expression: Expression | undefined) =>
  /^(?:Swift\.)?DecodingError$/.test((expression && pathOf(expression))?.join('.') ?? '');

function readingCall(run: Run, call: MethodCall, whole: Expression, expected?: string): Value | undefined {
  const { signature, values } = call;
  const [first, second] = values;
  if (isName(call.base, 'super')) return callOfSuper(run, call);
  if (signature === 'nested(_:_:)' && run.dialect.helperIn) return nestedIfPresent(run, values);
  if (whole.form === 'call' && whole.arguments.map(({ label }) => label).join() === 'from')
    return decodedDirectly(run, whole, expected);
  if (isInEnum(run) && isDecodingError(call.base) && signature.startsWith('Context(')) return { is: 'wording' };
  const base = call.base && evaluate(run, call.base);
  if (base?.is === 'nil') return NIL;
  if (base?.is !== 'container') return base && commonCall(run, base, call, whole, requireObject);
  const type = typeArgument(run, first);
  if (type && isOverloaded(run.subject, false, signature, type)) return { is: 'opaque' };
  if (signature === 'contains(_:)') return truth(has(run, pathAt(base, first)));
  if (/^decodeNil\((?:forKey:)?\)$/.test(signature))
    return has(run, pathAt(base, first)) ? truth(isNull(run, pathAt(base, first))) : refuse();
  if (type && /^decode\(_:(?:forKey:)?\)$/.test(signature)) return decoded(run, pathAt(base, second), type);
  if (type && signature === 'decodeIfPresent(_:forKey:)') {
    const path = pathAt(base, second);
    return has(run, path) && !isNull(run, path) ? decoded(run, path, type) : NIL;
  }
  return commonCall(run, base, call, whole, requireObject) ?? (isOwnMethod(run, call) ? { is: 'opaque' } : undefined);
}

function write(run: Run, target: string, value: Value, at: Expression): Value {
  if (run.effects.has(target)) stop(at, 'this key is written twice');
  const isTag = value.is === 'case' && plainRawCases(run.subject, value.type);
  const written = isTag ? rawValueOf(run, value) : value;
  run.effects.set(
    target,
    written && /^(?:nil|constant|held|opaque|container)$/.test(written.is) ? written : stop(at, NOT_UNDERSTOOD),
  );
  return DONE;
}

function writingCall(run: Run, call: MethodCall, whole: Expression): Value | undefined {
  const { signature, values } = call;
  const [first, second] = values;
  const enter = (_: Run, container: Container) => {
    if (container.path.length > 0) write(run, pathId(container.path), container, whole);
    else if (run.effects.get(pathId([]))?.is !== 'container') write(run, pathId([]), container, whole);
    return container;
  };
  if (isName(call.base, 'super')) return callOfSuper(run, call);
  const base = call.base && evaluate(run, call.base);
  if (base?.is === 'nil') return call.base?.form === 'postfix' ? DONE : undefined;
  if (base?.is === 'held' && signature === 'encode(to:)' && first) {
    const coder = evaluate(run, first);
    if (coder.is !== 'coder' || coder.path.length > 0 || !isSameWithoutContainer(run.subject, base.type))
      return undefined;
    return write(run, mergedId(base.name), base, whole);
  }
  const isTag = base?.is === 'constant' ? /^(?:"[^"]*"|-?\d+)$/.test(base.code) : base?.is === 'case' && !base.isSelf;
  if (base && isTag && signature === 'encode(to:)' && first) {
    const coder = evaluate(run, first);
    return coder.is === 'coder' ? write(run, pathId(coder.path), base, whole) : undefined;
  }
  if (base?.is !== 'container') return base && commonCall(run, base, call, whole, enter);
  if (/^encodeNil\((?:forKey:)?\)$/.test(signature)) return write(run, pathId(pathAt(base, first)), NIL, whole);
  if (first && /^encode\(_:(?:forKey:)?\)$|^encodeIfPresent\(_:forKey:\)$/.test(signature)) {
    const [value, target] = [evaluate(run, first), pathId(pathAt(base, second))];
    if (value.is === 'held' && isOverloaded(run.subject, true, signature, value.type))
      return write(run, target, { is: 'opaque' }, whole);
    const isWhole = target === pathId([]) && !run.effects.has(target);
    if (isWhole && value.is === 'held' && isSameWithoutContainer(run.subject, value.type))
      return write(run, mergedId(value.name), value, whole);
    return value.is === 'nil' && signature.startsWith('encodeIfPresent') ? DONE : write(run, target, value, whole);
  }
  const key = whole.form === 'call' ? whole.arguments.find(({ label }) => label === 'forKey') : undefined;
  return (
    commonCall(run, base, call, whole, enter) ??
    (isOwnMethod(run, call) ? write(run, pathId(pathAt(base, key?.value)), { is: 'opaque' }, whole) : undefined)
  );
}

function isRefusal(thrown: Expression): boolean {
  const call = callOf(thrown);
  return (
    isDecodingError(call?.base) &&
    /^(?:typeMismatch|valueNotFound|keyNotFound|dataCorrupted(?:Error)?)\(/.test(call?.signature ?? '')
  );
}

export const DECODING: Dialect = { isWriting: false, call: readingCall, isRefusal, catches: catchesMismatch };
export const ENCODING: Dialect = { isWriting: true, call: writingCall, isRefusal: () => false };
export const GENERATED_DECODING: Dialect = { ...DECODING, helperIn: (code) => /^func (nested)\(/.exec(code)?.[1] };
