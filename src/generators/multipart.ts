import { dictionaryMethod, store, written } from './dictionary.js';
import type { Generator } from './generator.js';
import { literal, underConditions } from './swift.js';

export const multipart: Generator = {
  summary: '`multipartDictionaryRepresentation()`, with the keys of a form upload',
  kinds: ['class', 'struct'],
  needsRuntime: () => true,
  members(entity, custom) {
    const statements = underConditions(written(entity), ({ property, path }) => {
      const key = entity.name.toLowerCase() + path.map((part) => `[${part}]`).join('');
      return store(`dict[${literal(key)}]`, property);
    });
    return [dictionaryMethod(entity, 'multipart', 'multipartDictionaryRepresentation', statements, custom)];
  },
};
