import { conforms, hasForeignSuperclass } from '../model/conformance.js';
import { ignores } from '../model/property-directive.js';
import type { Located } from '../model/source-file.js';
import { nameOf } from '../model/type-hierarchy.js';
import { isStatic } from '../swift/bindings.js';
import { type ArchivedProperty, archivedFacts, carriedProperties } from './archives/properties.js';
import { carry, decode, encode } from './archives/statements.js';
import { archiveWarnings } from './archives/warnings.js';
import { adoptsWhenAsked, isCalledFor, lacksRequirement } from './conformance.js';
import { refuseManagedProperties } from './core-data.js';
import { type EndingAbove, endingAbove, withEnding } from './custom-code.js';
import { type PropertyFacts, propertyFacts, type TypeFacts, typeFacts } from './facts.js';
import type { Context, Generator, MemberKind } from './generator.js';
import {
  inAssignmentOrder,
  keysInCode,
  leavesToCustomCode,
  refuseUnassignable,
  refuseUnreadable,
  saved,
  typesNamed,
} from './keys.js';
import { forEach } from './lines.js';
import { signature } from './members.js';
import { asListed, markConformances } from './preconcurrency.js';
import { addsProperty, lacksRequiredInit } from './selection.js';
import { member } from './swift.js';

const SECURE_CODING: MemberKind = {
  id: 'secureCoding',
  matches: (each) => each.name === 'supportsSecureCoding' && isStatic(each),
  protocol: 'NSSecureCoding',
  isAuxiliary: true,
  isInherited: true,
  isWanted(context, type, isGenerated) {
    const { hierarchy } = context;
    const mayConform =
      conforms(hierarchy, type, 'NSSecureCoding') || (isGenerated && hasForeignSuperclass(hierarchy, type));
    return mayConform && !inheritsFinalFlag(context, type);
  },
};

const INITIALIZER: MemberKind = {
  id: 'coderInit',
  matches: signature(['init(coder:)'], 'NSCoder'),
  protocol: 'NSCoding',
  isInitializer: true,
  isInherited: true,
  keysIn: keysInCode,
};

const ENCODE: MemberKind = {
  id: 'coderEncode',
  matches: signature(['encode(with:)', 'encodeWithCoder(_:)'], 'NSCoder'),
  protocol: 'NSCoding',
  isInherited: true,
  tail: [],
  keysIn: keysInCode,
};

/** A `static` flag cannot be overridden. */
function inheritsFinalFlag(context: Context, type: Located): boolean {
  const flags = context.hierarchy
    .ancestors(type)
    .flatMap((each) => context.handWritten(each.type).get(SECURE_CODING) ?? []);
  return flags[0]?.declaration.modifiers.includes('static') ?? false;
}

interface Facts extends TypeFacts {
  readonly properties: readonly ArchivedProperty[];
  /** The ignored properties that a copy keeps. */
  readonly carried: readonly PropertyFacts[];
  /** Its superclass has no `init?(coder:)`, and an `init()` that the compiler does not call unasked. */
  readonly callsPlainInit: boolean;
  readonly endingAbove: EndingAbove;
}

export const nscoding: Generator<Facts> = {
  name: 'nscoding',
  summary: '`init?(coder:)` and `encode(with:)`',
  example: 'final class Note: NSObject, NSSecureCoding {\n    var text: String\n}',
  kinds: ['class'],
  members: [SECURE_CODING, INITIALIZER, ENCODE],
  fits: (context, type) => (isCalledFor(context, type, nscoding) ? 'fits' : 'whenAlone'),
  isRequired: (context, type) => lacksRequirement(context, type, nscoding),
  isNeededInSubclass: (context, type, others) =>
    context.hierarchy.of(type).directives.superKey !== undefined ||
    addsProperty(context, type, (directive, { keyword }) => keyword === 'let' || !ignores(directive, 'coding')) ||
    lacksRequiredInit(context, type, INITIALIZER, others),
  adopts: (context, type) => asListed(context, type, adoptsWhenAsked(context, type, nscoding, 'NSCoding')),
  amends: (context, type) => markConformances(context, type, ['NSSecureCoding', 'NSCoding']),
  warnings: (context, type) => archiveWarnings(context, type, saved(context, type, ['coding'])),
  needsRuntime: () => true,

  facts(context, type, _, custom) {
    const all = saved(context, type, ['coding']);
    const common = typeFacts(context, type, nscoding, typesNamed(all, true));
    const inherits = common.overrides.includes(INITIALIZER.id);
    const callsPlainInit = !inherits && nameOf(context.hierarchy.of(type).superclass ?? 'NSObject') !== 'NSObject';
    const afterCustom = !inherits || leavesToCustomCode(context, type, ['coding']);
    if (common.wanted.includes(INITIALIZER.id)) refuseManagedProperties(all);
    for (const property of all) {
      refuseUnreadable(property);
      refuseUnassignable(context, type, property);
    }
    return {
      properties: all.map((each) => archivedFacts(context, type, each, common.hiddenTypes)),
      carried: carriedProperties(context, type, custom(INITIALIZER)).map((each) => propertyFacts(each)),
      callsPlainInit,
      endingAbove: inherits || callsPlainInit ? endingAbove(custom(INITIALIZER), afterCustom) : undefined,
      ...common,
    };
  },

  write(facts) {
    const { overrides, carried, callsPlainInit } = facts;
    // A reference can be kept only if its target is, so the properties that own objects go first.
    const properties = facts.properties.toSorted((a, b) => Number(a.isReference) - Number(b.isReference));
    const ending = overrides.includes(INITIALIZER.id)
      ? ['super.init(coder: aDecoder)']
      : callsPlainInit
        ? ['super.init()']
        : [];
    const superEncode = overrides.includes(ENCODE.id) ? ['super.encode(with: aCoder)'] : [];
    return [
      member(facts, SECURE_CODING, 'class var supportsSecureCoding: Bool', { body: ['return true'] }),
      member(
        facts,
        INITIALIZER,
        'init?(coder aDecoder: NSCoder)',
        withEnding(forEach(inAssignmentOrder(properties), decode), ending, facts.endingAbove),
      ),
      member(facts, ENCODE, 'func encode(with aCoder: NSCoder)', {
        body: [...superEncode, ...forEach(properties, encode), ...forEach(carried, carry)],
      }),
    ];
  },
};
