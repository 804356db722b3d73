import { cast } from './cast/index.js';
import { isCalledFor } from './conformance.js';
import {
  addsToDictionary,
  DICTIONARY_TYPES,
  dictionaryValue,
  isKept,
  lookUp,
  lookupFacts,
  NOT_IN_DICTIONARIES,
  type Read,
} from './dictionary.js';
import { type TypeFacts, typeFacts } from './facts.js';
import type { Generator, MemberKind } from './generator.js';
import { keysInCode, saved, typesNamed } from './keys.js';
import { block, forEach, type Lines } from './lines.js';
import { signature } from './members.js';
import { literal, member, reference } from './swift.js';

const READ: MemberKind = {
  id: 'read',
  matches: signature(['read(from:)'], ...DICTIONARY_TYPES),
  isInherited: true,
  tail: [],
  keysIn: keysInCode,
};

interface Facts extends TypeFacts {
  readonly superKey: string | undefined;
  readonly properties: readonly Read[];
}

export const read: Generator<Facts> = {
  name: 'read',
  summary: '`read(from:)`, which updates `var` properties from a dictionary',
  example: 'struct Profile {\n    //! generate read\n    var name: String\n}',
  kinds: ['class', 'struct'],
  members: [READ],
  fits: (context, type) => (isCalledFor(context, type, cast) ? 'fits' : 'whenAlone'),
  isNeededInSubclass: (context, type) =>
    addsToDictionary(context, type, (keyword, directive) => keyword === 'var' && isKept(directive)),
  needsRuntime: () => true,

  facts(context, type, options) {
    const variables = saved(context, type, NOT_IN_DICTIONARIES).filter(({ mutable }) => mutable);
    const common = typeFacts(context, type, read, typesNamed(variables, false));
    return {
      superKey: context.hierarchy.of(type).directives.superKey?.key,
      properties: variables.map((each) => ({
        ...dictionaryValue(each, common.hiddenTypes),
        ...lookupFacts(type, each, options),
      })),
      ...common,
    };
  },

  write(facts) {
    const statements = forEach(facts.properties, (property) =>
      block(`if let v: ${property.type.swift} = ${lookUp(property)}`, [`${reference(property)} = v`]),
    );
    const body = [...superCall(facts), ...statements];
    const header = `${facts.kind === 'struct' ? 'mutating ' : ''}func read(from dict: JSONDictionary)`;
    return [member(facts, READ, header, { body: body.length > 0 ? [...body, ''] : [] })];
  },
};

function superCall({ overrides, superKey }: Facts): Lines {
  if (!overrides.includes(READ.id)) return [];
  if (superKey === undefined) return ['super.read(from: dict)'];
  const condition = `if let superDict = dict.any(forKeyPath: ${literal(superKey)}) as? JSONDictionary`;
  return block(condition, ['super.read(from: superDict)']);
}
