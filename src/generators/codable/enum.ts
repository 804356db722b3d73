// The statements that code an enum: with a tag, as its case's value, or as its raw value.
import { block, type Body, forEach, indented, type Lines, linesOf } from '../lines.js';
import { argumentLabel, identifier, literal } from '../swift.js';
import { firstThatHolds } from './coded-as-types.js';
import type { CodingKeys } from './coding-keys.js';
import { type CaseFacts, type CaseValue, type EnumFacts, holdsTag, isUnlabelled, keyOf, tagOf } from './enum-facts.js';
import { DEFAULT_TAGGING } from './form.js';

export interface Statements {
  readonly decode: Body;
  readonly encode: Body;
}

/** The case as an expression, with an expression for each of its values. */
function made({ code, values }: CaseFacts, valueAt: (value: CaseValue, index: number) => string): string {
  const given = values.map(
    (each, index) => `${isUnlabelled(each) ? '' : `${argumentLabel(each.label)}: `}${valueAt(each, index)}`,
  );
  return `.${code.swift}${given.length > 0 ? `(${given.join(', ')})` : ''}`;
}

function switchOverSelf(
  cases: readonly CaseFacts[],
  namesOf: (each: CaseFacts) => readonly string[],
  statements: (each: CaseFacts) => Lines,
): Body {
  const pattern = (each: CaseFacts) =>
    each.values.length > 0 ? `let .${each.code.swift}(${namesOf(each).join(', ')})` : `.${each.code.swift}`;
  const branch = (each: CaseFacts) => [`case ${pattern(each)}:`, ...indented(statements(each))];
  return cases.length > 0 ? ['switch self {', ...forEach(cases, branch), '}'] : [];
}

const numbered = ({ values }: CaseFacts) => values.map((_, index) => `value${index}`);

/** The values of a case by their labels, where those can serve as names. */
function labelled(each: CaseFacts): string[] {
  if (holdsTag(each)) return ['tag'];
  const names = each.values.map((value) => (isUnlabelled(value) ? 'value' : value.label));
  const canServe = (name: string, index: number) =>
    identifier(name) === name &&
    !/^(?:container|encoder|payload|\p{Lu}.*)$/u.test(name) &&
    names.indexOf(name) === index;
  return names.every(canServe) ? names : numbered(each);
}

const notACase = (name: string) => `debugDescription: ${literal(`Not a case of ${name}`)}`;

export function taggedStatements({ name, cases, keys: own }: EnumFacts, keys: CodingKeys): Statements {
  const { tag, content } = own ?? { tag: DEFAULT_TAGGING.tag.key, content: DEFAULT_TAGGING.content };
  const namesOf = own ? labelled : numbered;
  const key = (text: string, label?: string) => `forKey: .${keys.caseFor(text, undefined, label)}`;
  const tagKey = key(tag);
  const isNested = ({ values }: CaseFacts) => content !== undefined && values.length > 1;
  const isFlat = (value: CaseValue) => content === undefined && isUnlabelled(value);
  const payload = (each: CaseFacts, declaration: string) =>
    isNested(each) ? [`${declaration} container.nestedContainer(keyedBy: CodingKeys.self, ${key(content ?? '')})`] : [];
  const call = (each: CaseFacts, value: CaseValue, index: number, method: string, argument: string) => {
    const ownKey = () => (isUnlabelled(value) ? key(`_${index}`) : key(keyOf(value), value.label));
    const valueKey = content !== undefined && !isNested(each) ? key(content) : ownKey();
    return `${isNested(each) ? 'payload' : 'container'}.${method}${value.isOptional ? 'IfPresent' : ''}(${argument}, ${valueKey})`;
  };

  const decodeCase = (each: CaseFacts): Lines => {
    const value = made(each, (one, index) =>
      isFlat(one)
        ? `${one.isOptional ? 'try? ' : ''}${one.type.swift}(from: decoder)`
        : call(each, one, index, 'decode', `${one.type.swift}.self`),
    );
    const canThrow = each.values.some((one) => !(isFlat(one) && one.isOptional));
    return [
      `case ${literal(tagOf(each))}:`,
      ...indented([...payload(each, 'let payload = try'), `self = ${canThrow ? 'try ' : ''}${value}`]),
    ];
  };
  // The tag follows a value's own keys, so that it replaces one of the same name, and the case is read back.
  const encodeCase = (each: CaseFacts): Lines => {
    const values = each.values.map((one, index) => ({ one, index, name: namesOf(each)[index] ?? '' }));
    if (holdsTag(each)) return [`try container.encode(${values[0]?.name ?? ''}, ${tagKey})`];
    return [
      ...values
        .filter(({ one }) => isFlat(one))
        .map(({ one, name }) => `try ${name}${one.isOptional ? '?' : ''}.encode(to: encoder)`),
      `try container.encode(${literal(tagOf(each))}, ${tagKey})`,
      ...payload(each, 'var payload ='),
      ...values
        .filter(({ one }) => !isFlat(one))
        .map(({ one, index, name }) => `try ${call(each, one, index, 'encode', name)}`),
    ];
  };
  const other = cases.find(({ isOther }) => isOther);
  const otherwise = other
    ? `self = ${made(other, () => 'tag')}`
    : `throw DecodingError.dataCorruptedError(${tagKey}, in: container, ${notACase(name)})`;
  return {
    decode: [
      `switch try container.decode(String.self, ${tagKey}) {`,
      ...forEach(
        cases.filter(({ isOther }) => !isOther),
        decodeCase,
      ),
      other && holdsTag(other) ? 'case let tag:' : 'default:',
      ...indented([otherwise]),
      '}',
    ],
    encode: switchOverSelf(cases, namesOf, encodeCase),
  };
}

/** Each condition under which the data is a case, with that case. */
function attempts(each: CaseFacts): (readonly [string, string])[] {
  const [value] = each.values;
  const asNull = ['container.decodeNil()', made(each, () => 'nil')] as const;
  if (!value) return [asNull];
  const asValue = [`let value = try? container.decode(${value.type.swift}.self)`, made(each, () => 'value')] as const;
  return value.isOptional ? [asNull, asValue] : [asValue];
}

export function untaggedStatements({ name, cases, handsOverEncoder }: EnumFacts): Statements {
  const failure = `throw DecodingError.dataCorruptedError(in: container, ${notACase(name)})`;
  const assignments = cases.flatMap(attempts).map(([condition, value]) => [condition, `self = ${value}`] as const);
  const returns = (each: CaseFacts) =>
    attempts(each).flatMap(([condition, value]) => block(`if ${condition}`, [`return ${value}`]));
  const encodeValue = handsOverEncoder ? 'try value.encode(to: encoder)' : 'try container.encode(value)';
  // `#if` cannot stand between the links of an `else if`.
  const isChain = cases.length > 0 && cases.every(({ branches }) => branches.length === 0);
  return {
    decode: isChain
      ? firstThatHolds(assignments, failure)
      : [
          ...block('func firstMatch() throws -> Self', [...linesOf(forEach(cases, returns)), failure]),
          'self = try firstMatch()',
        ],
    encode: switchOverSelf(
      cases,
      () => ['value'],
      ({ values }) => [values.length > 0 ? encodeValue : 'try container.encodeNil()'],
    ),
  };
}

export function rawStatements({ name, cases: [other], hasOwnRawValue }: EnumFacts): Statements {
  const value = `Self(rawValue: rawValue)${hasOwnRawValue ? ' as Self?' : ''}`;
  const failure = `throw DecodingError.dataCorruptedError(in: container, ${notACase(name)})`;
  return {
    decode: [
      'let rawValue = try container.decode(RawValue.self)',
      ...(other
        ? [`self = ${hasOwnRawValue ? `(${value})` : value} ?? .${other.code.swift}`]
        : [...block(`guard let value = ${value} else`, [failure]), 'self = value']),
    ],
    encode: ['try container.encode(rawValue)'],
  };
}
