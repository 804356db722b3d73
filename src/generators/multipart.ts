import { cast } from './cast/index.js';
import { isCalledFor } from './conformance.js';
import {
  addsToDictionary,
  changesEmptyDictionary,
  dictionaryMethod,
  dictionaryValue,
  inWritingOrder,
  isKept,
  NOT_IN_DICTIONARIES,
  store,
  type Written,
  writtenPath,
} from './dictionary.js';
import { type TypeFacts, typeFacts } from './facts.js';
import type { Generator, MemberKind } from './generator.js';
import { keysInCode, saved, typesNamed } from './keys.js';
import { forEach } from './lines.js';
import { signature } from './members.js';
import { literal } from './swift.js';

const REPRESENTATION: MemberKind = {
  id: 'multipart',
  matches: signature(['multipartDictionaryRepresentation()']),
  isInherited: true,
  tail: ['return dict'],
  keysIn: keysInCode,
};

interface Facts extends TypeFacts {
  readonly prefix: string;
  readonly properties: readonly Written[];
  readonly customCodeWrites: boolean;
}

export const multipart: Generator<Facts> = {
  name: 'multipart',
  summary: '`multipartDictionaryRepresentation()`, with the keys of a form upload',
  example: 'struct Upload {\n    //! generate multipart\n    let title: String\n}',
  kinds: ['class', 'struct'],
  members: [REPRESENTATION],
  fits: (context, type) => (isCalledFor(context, type, cast) ? 'fits' : 'whenAlone'),
  isNeededInSubclass: (context, type) => addsToDictionary(context, type, (_, directive) => isKept(directive)),
  needsRuntime: () => true,

  facts(context, type, options, custom) {
    const all = saved(context, type, NOT_IN_DICTIONARIES);
    const common = typeFacts(context, type, multipart, typesNamed(all, false));
    return {
      prefix: type.declaration.name.toLowerCase(),
      properties: all.map((each) => ({
        keys: [writtenPath(each, options)],
        ...dictionaryValue(each, common.hiddenTypes),
      })),
      customCodeWrites: changesEmptyDictionary(
        all.map((each) => writtenPath(each, options)),
        custom(REPRESENTATION),
      ),
      ...common,
    };
  },

  write(facts) {
    const statements = forEach(inWritingOrder(facts.properties), (property) => {
      const key = facts.prefix + property.keys[0].map((part) => `[${part}]`).join('');
      return store(`dict[${literal(key)}]`, property);
    });
    return [dictionaryMethod(facts, REPRESENTATION, 'multipartDictionaryRepresentation', statements)];
  },
};
