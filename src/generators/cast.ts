import type { Entity, Property } from '../model/entity.js';
import { typeOf } from './init/parameters.js';
import { tokenize } from '../swift/tokens.js';
import { placeEnding } from './custom-code.js';
import { dictionaryMethod, LONGEST_CHAIN, lookUp, store, type Written, written } from './dictionary.js';
import type { CustomCode, Generator, Lines, Member } from './generator.js';
import { assigned, fallbackOf, leftToCustomCode, type Path, refuseSuperKey, saved } from './keys.js';
import { block, identifier, ifElse, initializer, literal, operand, reference, underConditions } from './swift.js';

export const cast: Generator = {
  summary: '`dictionaryRepresentation()` and `init?(dictionary:)`',
  kinds: ['class', 'struct'],
  protocol: 'DictionaryConvertible',
  needsRuntime: () => true,
  members(entity, custom) {
    const items = written(entity);
    if (entity.overrides.has('dictionaryRepresentation'))
      for (const { property, path } of items) refuseSuperKey(entity, property, path);
    return [
      dictionaryMethod(entity, 'dictionaryRepresentation', 'dictionaryRepresentation', writeAll(items), custom),
      dictionaryInit(entity, custom),
    ];
  },
};

const dictAt = (depth: number) => (depth === 0 ? 'dict' : `dict${depth}`);

/** Writes values under their paths. `dict1`, `dict2`… hold the path that is open, and are put back on leaving it. */
function pathWriter() {
  const open: string[] = [];
  let declared = 0;
  const moveTo = (parents: Path): string[] => {
    const lines: string[] = [];
    while (open.some((key, depth) => key !== parents[depth])) {
      const key = literal(open.pop() ?? '');
      lines.push(`${dictAt(open.length)}[${key}] = ${dictAt(open.length + 1)}`);
    }
    for (const key of parents.slice(open.length)) {
      const depth = open.push(key);
      const value = `${dictAt(depth - 1)}[${literal(key)}] as? [String: Any] ?? [String: Any]()`;
      lines.push(`${depth > declared ? 'var ' : ''}${dictAt(depth)} = ${value}`);
      declared = Math.max(declared, depth);
    }
    return lines;
  };
  const write = ({ property, path }: Written) => [
    ...moveTo(path.slice(0, -1)),
    ...store(`${dictAt(path.length - 1)}[${literal(path.at(-1) ?? '')}]`, property),
  ];
  return { write, close: () => moveTo([]) };
}

function writeAll(items: readonly Written[]): Lines {
  const shared = pathWriter();
  const isUnconditional = (item: Written | undefined) => item?.conditions.length === 0;
  const statements = items.map((item, index) => {
    if (isUnconditional(item))
      return [...shared.write(item), ...(isUnconditional(items[index + 1]) ? [] : shared.close())];
    const alone = pathWriter();
    const lines = [...alone.write(item), ...alone.close()];
    return item.path.length > 1 ? block('do', lines) : lines;
  });
  return underConditions(
    items.map(({ conditions }, index) => ({ conditions, index })),
    ({ index }) => statements[index] ?? [],
  );
}

function failure({ name, options }: Entity, property: Property): Lines {
  const message = literal(`Error: ${name}.${property.name} failed init`);
  const advice = '"Please open API ticket if needed"';
  if (options.logger === false) return [];
  if (options.owner === undefined) return [`LogError(${message})`, `assert(false, ${advice})`];
  return [`LogError(.assertionFailure, .${identifier(options.owner)}, ${message})`, `assertionFailure(${advice})`];
}

/** After `??`, a default of a subclass would decide which class is read, and arithmetic can take minutes to compile. */
function canEndChain(property: Property, fallback: string): boolean {
  const { wrapped, base, polymorphic } = typeOf(property);
  const { custom, paths } = property.directive;
  const isOwnType = /^(?:\[:?\]$|\.)/.test(fallback) || fallback.startsWith(`${wrapped}(`);
  if (custom || base === 'Any') return true;
  if (polymorphic && !isOwnType) return false;
  const keys = paths?.length ?? 1;
  return (
    keys === 1 ||
    (keys <= LONGEST_CHAIN &&
      !tokenize(fallback)
        .slice(1)
        .some(({ text }) => /^[-+*/]$/.test(text)))
  );
}

function read(entity: Entity, property: Property): Lines {
  const { optional, wrapped } = typeOf(property);
  const [target, value, fallback] = [reference(property), lookUp(entity, property), fallbackOf(property)];
  if (fallback !== undefined) {
    if (canEndChain(property, fallback)) return [`${target} = ${value} ?? ${operand(fallback)}`];
    return ifElse(`let v: ${wrapped} = ${value}`, [`${target} = v`], [`${target} = ${fallback}`]);
  }
  if (optional) return [`${target} = ${value}`];
  return ifElse(`let v: ${wrapped} = ${value}`, [`${target} = v`], [...failure(entity, property), 'return nil']);
}

const STOCK_TAIL = /^(?:super\.init\((?:dictionary:(?:dict|superDict))?\))?(?:if!awake\(with:dict\)\{returnnil\})?$/;

function dictionaryInit(entity: Entity, custom: CustomCode): Member {
  const inherits = entity.overrides.has('dictionaryInit');
  const superKey = inherits ? entity.superKey : undefined;
  const superCall = inherits ? `super.init(dictionary: ${superKey ? 'superDict' : 'dict'})` : 'super.init()';
  const hasComment = custom('dictionaryInit') !== undefined || leftToCustomCode(entity, 'json').length > 0;
  const { above, tail, stockTail } = placeEnding(custom('dictionaryInit'), {
    lines: [
      ...(entity.superclass ? [superCall] : []),
      ...(entity.callsAwake ? block('if !awake(with: dict)', ['return nil']) : []),
    ],
    stockTail: STOCK_TAIL,
    afterCustom: hasComment,
  });
  return initializer(entity, 'dictionaryInit', 'init?(dictionary dict: JSONDictionary)', {
    body: [
      ...underConditions(assigned(entity, saved(entity, 'json')), (property) => read(entity, property)),
      ...(superKey
        ? block(`guard let superDict = dict.any(forKeyPath: ${literal(superKey)}) as? JSONDictionary else`, [
            'return nil',
          ])
        : []),
      ...above,
    ],
    tail: hasComment ? tail : undefined,
    stockTail,
  });
}
