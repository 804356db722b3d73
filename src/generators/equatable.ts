import {
  adoptsAny,
  COMPARISON,
  EQUATABLE_PROTOCOLS,
  extendsEquatable,
  IS_EQUAL,
  isFinal,
  isNSObject,
  missingConformance,
  OPERATOR,
} from './equality/members.js';
import { addsComparedProperty, type EqualityFacts, equalityFacts } from './equality/properties.js';
import { whySkipped } from './equality/skip.js';
import { codeName } from './facts.js';
import type { Generator, Member } from './generator.js';
import { type Code, forEach } from './lines.js';
import { codeOf, member } from './swift.js';

interface Facts extends EqualityFacts {
  readonly name: Code;
  readonly canBeSubclassed: boolean;
}

export const equatable: Generator<Facts> = {
  name: 'equatable',
  summary: '`==`, or `isEqual(_:)` for an `NSObject`',
  example:
    'struct Row {\n    //! generate equatable\n    let id: Int\n    var onTap: () -> Void //! ignore equality\n}',
  kinds: ['class', 'struct'],
  members: [OPERATOR, COMPARISON, IS_EQUAL],
  fits: (context, type) => (adoptsAny(context, type, ['Equatable', 'Hashable']) ? 'fits' : 'whenAlone'),
  whySkipped: (context, type) => whySkipped(context, type, 'Equatable'),
  isNeededInSubclass: addsComparedProperty,
  misplacedDirective: (context, type) => missingConformance(context, type, equatable.name, EQUATABLE_PROTOCOLS),
  adopts(context, type) {
    const willConform =
      context.managing(type).has('hashable') || isNSObject(context, type) || extendsEquatable(context, type);
    return willConform || adoptsAny(context, type, EQUATABLE_PROTOCOLS) ? [] : ['Equatable'];
  },

  facts: (context, type) => ({
    name: { swift: codeName(type) },
    canBeSubclassed: !isFinal(type),
    ...equalityFacts(context, type, equatable),
  }),

  write(facts): Member[] {
    const { name, properties, callsSuper, isNonisolated, canBeSubclassed } = facts;
    const unless = (condition: string) => `guard ${condition} else { return false }`;
    const compare = (left: string, right: string) =>
      forEach(properties, (each) => [unless(`${left}.${codeOf(each)} == ${right}.${codeOf(each)}`)]);
    const isSameClass = (left: string, right: string) => `Swift.type(of: ${left}) == Swift.type(of: ${right})`;
    const asOwnClass = (value: string) =>
      properties.length > 0 ? `let other = ${value} as? ${name.swift}` : `${value} is ${name.swift}`;
    const operands = `lhs: ${name.swift}, rhs: ${name.swift}`;
    const asObject = callsSuper
      ? `super.isEqual(object), ${asOwnClass('object')}`
      : `let other = object as? ${name.swift}, ${isSameClass('self', 'other')}`;
    return [
      member(facts, OPERATOR, `static func == (${operands}) -> Bool`, {
        body: canBeSubclassed
          ? [unless(`${isSameClass('lhs', 'rhs')}, lhs.hasEqualProperties(to: rhs)`)]
          : compare('lhs', 'rhs'),
        isNonisolated,
      }),
      member(facts, COMPARISON, 'func hasEqualProperties(to object: AnyObject) -> Bool', {
        body: [
          unless(`${callsSuper ? 'super.hasEqualProperties(to: object), ' : ''}${asOwnClass('object')}`),
          ...compare('self', 'other'),
        ],
        isNonisolated,
      }),
      member(facts, IS_EQUAL, 'override func isEqual(_ object: Any?) -> Bool', {
        body: [unless(asObject), ...compare('self', 'other')],
      }),
    ];
  },
};
