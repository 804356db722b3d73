import type { Entity } from '../model/entity.js';
import { typeOf } from './init/parameters.js';
import { lookUp } from './dictionary.js';
import type { Generator, Lines } from './generator.js';
import { saved } from './keys.js';
import { block, literal, method, reference, underConditions } from './swift.js';

export const read: Generator = {
  summary: '`read(from:)`, which updates `var` properties from a dictionary',
  kinds: ['class', 'struct'],
  needsRuntime: () => true,
  members(entity) {
    const variables = saved(entity, 'json').filter(({ mutable }) => mutable);
    const statements = underConditions(variables, (property) =>
      block(`if let v: ${typeOf(property).wrapped} = ${lookUp(entity, property)}`, [`${reference(property)} = v`]),
    );
    const body = [...superCall(entity), ...statements];
    const header = `${entity.kind === 'struct' ? 'mutating ' : ''}func read(from dict: JSONDictionary)`;
    return [method(entity, 'read', header, { body: body.length > 0 ? [...body, ''] : [], tail: [] })];
  },
};

function superCall({ overrides, superKey }: Entity): Lines {
  if (!overrides.has('read')) return [];
  if (superKey === undefined) return ['super.read(from: dict)'];
  const condition = `if let superDict = dict.any(forKeyPath: ${literal(superKey)}) as? JSONDictionary`;
  return block(condition, ['super.read(from: superDict)']);
}
