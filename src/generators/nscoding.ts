import type { Entity, Property, ValueType } from '../model/entity.js';
import { typeOf } from './init/parameters.js';
import { placeEnding } from './custom-code.js';
import type { CustomCode, Generator, Lines, Member } from './generator.js';
import { assigned, leftToCustomCode, refuseUnreadable, saved } from './keys.js';
import { ifElse, initializer, literal, method, reference, underConditions, withValue } from './swift.js';

export const nscoding: Generator = {
  summary: '`init?(coder:)` and `encode(with:)`',
  kinds: ['class'],
  protocol: 'NSCoding',
  needsRuntime: () => true,
  members: (entity, custom) => [
    method(entity, 'secureCoding', 'class var supportsSecureCoding: Bool', { body: ['return true'], tail: undefined }),
    coderInit(entity, custom),
    method(entity, 'coderEncode', 'func encode(with aCoder: NSCoder)', {
      body: [
        ...(entity.overrides.has('coderEncode') ? ['super.encode(with: aCoder)'] : []),
        ...underConditions(saved(entity, 'all'), encode),
      ],
      tail: [],
    }),
  ],
};

/** `Any` and optionals have no methods of the runtime, so each is archived as an array of one. */
const isBoxed = ({ base, wrapped }: ValueType) => base === 'Any' || wrapped.endsWith('?');

function encode(property: Property): Lines {
  const type = typeOf(property);
  const call = `encode(with: aCoder, forKey: ${literal(property.name)})`;
  if (isBoxed(type)) return withValue(property, (value) => [`[${value}].${call}`]);
  return [`${reference(property)}${type.optional ? '?' : ''}.${call}`];
}

function decode(property: Property): Lines {
  refuseUnreadable(property);
  const type = typeOf(property);
  const { optional, wrapped } = type;
  const call = `decode(with: aDecoder, fromKey: ${literal(property.name)})`;
  const target = reference(property);
  const fallback = property.directive.fallback ?? (optional ? 'nil' : undefined);
  const value = isBoxed(type) ? `[${wrapped}].${call}?.first` : `${wrapped}.${call}`;
  return ifElse(
    `let v = ${value}`,
    [`${target} = v`],
    [fallback === undefined ? 'return nil' : `${target} = ${fallback}`],
  );
}

function coderInit(entity: Entity, custom: CustomCode): Member {
  const inherits = entity.overrides.has('coderInit');
  const isImplicit = (entity.superclass ?? 'NSObject') === 'NSObject';
  const { above, tail, stockTail } = placeEnding(custom('coderInit'), {
    lines: inherits ? ['super.init(coder: aDecoder)'] : isImplicit ? [] : ['super.init()'],
    stockTail: isImplicit ? /^super\.init\(coder:aDecoder\)$/ : /^super\.init\((?:coder:aDecoder)?\)$/,
    afterCustom: !inherits || leftToCustomCode(entity, 'all').length > 0,
  });
  const body = [...underConditions(assigned(entity, saved(entity, 'all')), decode), ...above];
  return initializer(entity, 'coderInit', 'init?(coder aDecoder: NSCoder)', { body, tail, stockTail });
}
