import type { Located } from '../../model/source-file.js';
import type { Declaration } from '../../swift/outline.js';
import { parametersOf } from '../../swift/signatures.js';
import { adoptsWhenAsked, conformsFor, isCalledFor, lacksRequirement } from '../conformance.js';
import { refuseManagedProperties } from '../core-data.js';
import { type EndingAbove, endingAbove, withEnding } from '../custom-code.js';
import {
  addsToDictionary,
  changesEmptyDictionary,
  DICTIONARY_TYPES,
  dictionaryMethod,
  isKept,
  lookupFacts,
  NOT_IN_DICTIONARIES,
  writtenPath,
} from '../dictionary.js';
import { type TypeFacts, typeFacts } from '../facts.js';
import type { Context, Generator, Member, MemberKind } from '../generator.js';
import {
  inAssignmentOrder,
  keysInCode,
  leavesToCustomCode,
  type Path,
  refuseSuperKey,
  refuseUnassignable,
  saved,
  savedFacts,
  typesNamed,
} from '../keys.js';
import { block, forEach } from '../lines.js';
import { signature } from '../members.js';
import { asListed, markConformances } from '../preconcurrency.js';
import { lacksRequiredInit } from '../selection.js';
import { literal, member } from '../swift.js';
import { type CastProperty, type Logging, readOne } from './read.js';
import { writeAll } from './write.js';

const PROTOCOL = 'DictionaryConvertible';

const REPRESENTATION: MemberKind = {
  id: 'dictionaryRepresentation',
  matches: signature(['dictionaryRepresentation()']),
  protocol: PROTOCOL,
  isInherited: true,
  tail: ['return dict'],
  keysIn: keysInCode,
};

const INITIALIZER: MemberKind = {
  id: 'dictionaryInit',
  matches: signature(['init(dictionary:)'], ...DICTIONARY_TYPES),
  protocol: PROTOCOL,
  identifiesProtocol: true,
  isInitializer: true,
  isInherited: true,
  keysIn: keysInCode,
};

interface Facts extends TypeFacts {
  /** With the key that each is written under, where that is not the first that it is read from. */
  readonly properties: readonly (CastProperty & { readonly writtenKey: Path | undefined })[];
  readonly superKey: string | undefined;
  readonly hasSuperclass: boolean;
  readonly callsAwake: boolean;
  readonly logging: Logging | undefined;
  readonly customCodeWrites: boolean;
  /** The initializer has a custom-code comment only where it needs one, or a person has added it. */
  readonly initHasComment: boolean;
  readonly endingAbove: EndingAbove;
}

export const cast: Generator<Facts> = {
  name: 'cast',
  summary: '`dictionaryRepresentation()` and `init?(dictionary:)`',
  example: 'struct Person: DictionaryConvertible {\n    let name: String //! "FullName"\n}',
  kinds: ['class', 'struct'],
  members: [REPRESENTATION, INITIALIZER],
  fits: (context, type) => (isCalledFor(context, type, cast) ? 'fits' : 'whenAlone'),
  isRequired: (context, type) => lacksRequirement(context, type, cast) && !isOtherLibrarys(context, type),
  isNeededInSubclass: (context, type, others) =>
    addsToDictionary(context, type, (keyword, directive) => keyword === 'let' || isKept(directive)) ||
    lacksRequiredInit(context, type, INITIALIZER, others) ||
    (hasUnreachedAwake(context, type) && !context.handWritten(type).has(INITIALIZER)),
  adopts: (context, type) => asListed(context, type, adoptsWhenAsked(context, type, cast, PROTOCOL)),
  amends: (context, type) => markConformances(context, type, [PROTOCOL]),
  needsRuntime: () => true,

  facts(context, type, options, custom) {
    const { superclass, directives } = context.hierarchy.of(type);
    const all = saved(context, type, NOT_IN_DICTIONARIES);
    const common = typeFacts(context, type, cast, typesNamed(all, false));
    const superKey = directives.superKey?.key;
    if (common.wanted.includes(INITIALIZER.id)) refuseManagedProperties(all);
    const properties = all.map((property) => {
      const [lookup, path] = [lookupFacts(type, property, options), writtenPath(property, options)];
      refuseUnassignable(context, type, property);
      if (common.overrides.includes(REPRESENTATION.id)) refuseSuperKey(superKey, property, path);
      return {
        writtenKey: path.join('/') === lookup.keys[0].join('/') ? undefined : path,
        isPolymorphic: property.directive.fallback !== undefined && property.type?.polymorphic === true,
        ...savedFacts(context, type, property, common.hiddenTypes),
        ...lookup,
      };
    });
    const callsAwake = isAwakeCalled(context, type, common.overrides.includes(INITIALIZER.id));
    const initHasComment = custom(INITIALIZER) !== undefined || leavesToCustomCode(context, type, NOT_IN_DICTIONARIES);
    const logs = options.logger !== false && !directives.nolog;
    return {
      properties,
      superKey,
      hasSuperclass: superclass !== undefined,
      callsAwake,
      logging: logs ? { typeName: type.declaration.name, owner: options.owner } : undefined,
      customCodeWrites: changesEmptyDictionary(
        properties.map(({ keys }) => keys[0]),
        custom(REPRESENTATION),
      ),
      initHasComment,
      endingAbove:
        superclass !== undefined || callsAwake ? endingAbove(custom(INITIALIZER), initHasComment) : undefined,
      ...common,
    };
  },

  write(facts) {
    const statements = writeAll(facts.properties.map((each) => ({ ...each, keys: [each.writtenKey ?? each.keys[0]] })));
    return [dictionaryMethod(facts, REPRESENTATION, 'dictionaryRepresentation', statements), initializer(facts)];
  },
};

function initializer(facts: Facts): Member {
  const inherits = facts.overrides.includes(INITIALIZER.id);
  const superKey = inherits ? facts.superKey : undefined;
  const superCall = inherits ? `super.init(dictionary: ${superKey ? 'superDict' : 'dict'})` : 'super.init()';
  const ending = [
    ...(facts.hasSuperclass ? [superCall] : []),
    ...(facts.callsAwake ? block('if !awake(with: dict)', ['return nil']) : []),
  ];
  const superDict =
    superKey && `guard let superDict = dict.any(forKeyPath: ${literal(superKey)}) as? JSONDictionary else`;
  const statements = [
    ...forEach(inAssignmentOrder(facts.properties), (property) => readOne(property, facts.logging)),
    ...(superDict ? block(superDict, ['return nil']) : []),
  ];
  const content = withEnding(statements, ending, facts.endingAbove);
  return member(facts, INITIALIZER, 'init?(dictionary dict: JSONDictionary)', {
    ...content,
    tail: facts.initHasComment ? content.tail : undefined,
  });
}

/** The root class calls the protocol's own `awake` unless it declares one, which a subclass would then override. */
function hasUnreachedAwake({ hierarchy }: Context, type: Located): boolean {
  const isAwake = (each: Declaration) =>
    each.keyword === 'func' &&
    each.name === 'awake' &&
    parametersOf(each)
      .map(({ label }) => label)
      .join() === 'with';
  return hierarchy
    .of(type)
    .parts.some(({ declaration }) =>
      declaration.members.some((each) => isAwake(each) && !each.modifiers.includes('override')),
    );
}

export function isAwakeCalled(context: Context, type: Located, inheritsInitializer: boolean): boolean {
  const willConform = conformsFor(context, type, cast) || adoptsWhenAsked(context, type, cast, PROTOCOL).length > 0;
  return hasUnreachedAwake(context, type) || (!inheritsInitializer && willConform);
}

/** An initializer that Zcode's protocol would not have asked for shows that the name is another library's. */
function isOtherLibrarys(context: Context, type: Located): boolean {
  const tokens = context.handWritten(type).get(INITIALIZER)?.declaration.tokens;
  if (!context.hierarchy.of(type).protocols.has(PROTOCOL)) return false;
  if (!tokens || tokens.some(({ text }) => text === 'JSONDictionary')) return false;
  const isThirdParty = ({ keyword, name }: Declaration) =>
    keyword === 'import' && !/^(?:Foundation|UIKit|AppKit|Cocoa|SwiftUI|Core\w+)$/.test(name);
  return tokens[1]?.text !== '?' || type.file.outline.members.some(isThirdParty);
}
