import type { Entity, GeneratorName } from '../model/entity.js';
import { SourceProblem } from '../swift/problem.js';
import { cast } from './cast.js';
import { codable } from './codable/index.js';
import { defaults } from './defaults/index.js';
import type { CustomCode, Generator, Member } from './generator.js';
import { init } from './init/index.js';
import { multipart } from './multipart.js';
import { nscoding } from './nscoding.js';
import { nscopying } from './nscopying.js';
import { outlets } from './outlets.js';
import { read } from './read.js';

/** New members are written in this order. */
export const GENERATORS: Readonly<Record<GeneratorName, Generator>> = {
  init,
  cast,
  read,
  multipart,
  nscoding,
  nscopying,
  codable,
  outlets,
  defaults,
};

/** Today's members for a type. Throws a `SourceProblem` where they cannot be written. */
export function generate(entity: Entity, custom: CustomCode): Member[] {
  return Object.entries(GENERATORS)
    .filter(([name]) => entity.generators.includes(name as GeneratorName))
    .flatMap(([name, generator]) => {
      if (generator.kinds.includes(entity.kind)) return generator.members(entity, custom);
      const kinds = generator.kinds.join(' or ');
      throw new SourceProblem(
        entity.offset,
        `${name} is for a ${kinds}, not for this ${entity.kind}. Remove it from \`//! generate\``,
      );
    })
    .filter(({ id }) => entity.wanted.has(id));
}
