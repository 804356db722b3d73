import type { Entity } from '../../model/entity.js';
import { codedProperties, CodingKeys } from './coding-keys.js';
import { decodeAll } from './decode.js';
import { encodeAll } from './encode.js';
import { enumStatements } from './enum.js';
import { placeEnding, uses } from '../custom-code.js';
import type { CustomCode, Generator, Lines, Member } from '../generator.js';
import { initializer, method } from '../swift.js';

export const codable: Generator = {
  summary: '`init(from:)`, `encode(to:)` and `CodingKeys`',
  kinds: ['class', 'struct', 'enum'],
  protocol: 'Codable',
  needsRuntime: ({ options, kind }) => options.style === 'zcode' && kind !== 'enum',
  members(entity, custom) {
    const keys = new CodingKeys(entity, custom('codingKeys'));
    const { decode, encode } = entity.kind === 'enum' ? enumStatements(entity, keys) : propertyStatements(entity, keys);
    const inherits = entity.overrides.has('decode') || entity.overrides.has('encode');
    const superKey =
      inherits && entity.superKey !== undefined ? keys.caseFor(entity.superKey, entity.offset) : undefined;
    return [decoder(entity, decode, superKey, custom), encoder(entity, encode, superKey, custom), keys.member()];
  },
};

function propertyStatements(entity: Entity, keys: CodingKeys) {
  const coded = codedProperties(entity, keys);
  return { decode: entity.wanted.has('decode') ? decodeAll(entity, coded) : [], encode: encodeAll(entity, coded) };
}

function decoder(entity: Entity, statements: Lines, superKey: string | undefined, custom: CustomCode): Member {
  const source = superKey === undefined ? 'decoder' : `container.superDecoder(forKey: .${superKey})`;
  const inherits = entity.overrides.has('decode');
  const { above, tail, stockTail } = placeEnding(custom('decode'), {
    lines: inherits ? [`try super.init(from: ${source})`] : entity.superclass ? ['super.init()'] : [],
    stockTail: /^(?:trysuper\.init\(from:(?:decoder|container\.superDecoder\(forKey:\.\w+\))\)|super\.init\(\))$/,
    afterCustom: true,
  });
  const declaration = 'let container = try decoder.container(keyedBy: CodingKeys.self)';
  const isUsed = statements.length > 0 || (inherits && superKey !== undefined);
  const forCustom = !isUsed && tail.length === 0 && uses(custom('decode'), 'container');
  return initializer(entity, 'decode', 'init(from decoder: Decoder) throws', {
    body: [...(isUsed || forCustom ? [declaration] : []), ...statements, ...above],
    tail,
    stockTail,
    forCustom: forCustom ? declaration : undefined,
  });
}

function encoder(entity: Entity, statements: Lines, superKey: string | undefined, custom: CustomCode): Member {
  const target = superKey === undefined ? 'encoder' : `container.superEncoder(forKey: .${superKey})`;
  const inherits = entity.overrides.has('encode');
  const container = 'encoder.container(keyedBy: CodingKeys.self)';
  const isUsed = statements.length > 0 || (inherits && superKey !== undefined);
  const forCustom = !isUsed && uses(custom('encode'), 'container');
  // Asking for the container is what makes a type with no properties `{}`.
  const opening = isUsed || forCustom ? [`var container = ${container}`] : inherits ? [] : [`_ = ${container}`];
  return method(entity, 'encode', 'func encode(to encoder: Encoder) throws', {
    body: [...opening, ...statements, ...(inherits ? [`try super.encode(to: ${target})`] : [])],
    tail: [],
    forCustom: forCustom ? opening[0] : undefined,
  });
}
