import type { Property } from '../model/entity.js';
import type { Generator } from './generator.js';
import { literal, underConditions } from './swift.js';

/** An outlet of type `T?` may be left unconnected on purpose. */
const mustBeConnected = ({ outlet, type, directive }: Property) =>
  outlet && type?.text.endsWith('!') && directive.ignore !== 'all';

export const outlets: Generator = {
  summary: 'Asserts that every `@IBOutlet` is connected',
  kinds: ['class'],
  needsRuntime: () => false,
  members(entity) {
    const body = underConditions(entity.properties.filter(mustBeConnected), ({ code, name }) => [
      `assert(${code} != nil, ${literal(`IBOutlet ${name} not connected`)})`,
    ]);
    return [{ id: 'outlets', access: '', header: '', marker: '', body, tail: undefined }];
  },
};
