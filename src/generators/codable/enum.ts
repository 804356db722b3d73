// An enum as `{"type": case, "payload": value}`.
import type { Located } from '../../model/source-file.js';
import { SourceProblem } from '../../swift/problem.js';
import { casesOf } from '../../swift/signatures.js';
import { bare } from '../../swift/tokens.js';
import {
  type Body,
  type Branches,
  branchesOf,
  canBeTogether,
  type Code,
  forEach,
  indented,
  type Lines,
} from '../lines.js';
import { literal } from '../swift.js';
import type { CodingKeys } from './coding-keys.js';

export interface CaseFacts {
  readonly name: string;
  readonly code: Code;
  /** Each type without its optional mark. */
  readonly values: readonly { readonly label: string; readonly type: Code; readonly isOptional: boolean }[];
  readonly branches: Branches;
}

export function caseFacts({ declaration }: Located): CaseFacts[] {
  const seen = new Map<string, Branches>();
  const declarations = declaration.members.filter(({ keyword }) => keyword === 'case');
  return declarations.flatMap((member) =>
    casesOf(member).map(({ name: { text, start }, values }) => {
      const [name, branches] = [bare(text), branchesOf(member.conditions)];
      const twin = seen.get(name);
      if (twin && canBeTogether(twin, branches))
        throw new SourceProblem(start, `two cases are named \`${name}\`, and could not be told apart. Rename one`);
      seen.set(name, branches);
      const odd = values.find(({ type }) => /^(?:function|tuple|existential)$/.test(type.form));
      if (odd) throw new SourceProblem(start, `\`${odd.type.text}\` is not Codable. Give this case a type that is`);
      const valueFacts = values.map(({ label, type }) => ({
        label,
        type: { swift: (type.form === 'optional' ? type.wrapped : type).text },
        isOptional: type.form === 'optional',
      }));
      return { name, code: { swift: text }, values: valueFacts, branches };
    }),
  );
}

export function enumStatements(
  { name, cases }: { readonly name: string; readonly cases: readonly CaseFacts[] },
  keys: CodingKeys,
): { decode: Body; encode: Body } {
  const key = (text: string) => `forKey: .${keys.caseFor(text)}`;
  const typeKey = key('type');
  const keyOfValue = ({ values }: CaseFacts, index: number) => {
    const label = values[index]?.label ?? '_';
    return key(values.length === 1 ? 'payload' : label === '_' ? `_${index}` : label);
  };
  const holder = ({ values }: CaseFacts) => (values.length === 1 ? 'container' : 'payload');
  const payload = ({ values }: CaseFacts, declaration: string) =>
    values.length > 1 ? [`${declaration} container.nestedContainer(keyedBy: CodingKeys.self, ${key('payload')})`] : [];
  const ifPresent = (isOptional: boolean) => (isOptional ? 'IfPresent' : '');

  const decodeCase = (each: CaseFacts): Lines => {
    const values = each.values.map(({ label, type, isOptional }, index) => {
      const decoded = `${type.swift}.self`;
      return `${label === '_' ? '' : `${label}: `}${holder(each)}.decode${ifPresent(isOptional)}(${decoded}, ${keyOfValue(each, index)})`;
    });
    const value = values.length > 0 ? `try .${each.code.swift}(${values.join(', ')})` : `.${each.code.swift}`;
    return [`case ${literal(each.name)}:`, ...indented([...payload(each, 'let payload = try'), `self = ${value}`])];
  };
  const encodeCase = (each: CaseFacts): Lines => {
    const bound = each.values.map((_, index) => `value${index}`);
    const values = each.values.map(
      ({ isOptional }, index) =>
        `try ${holder(each)}.encode${ifPresent(isOptional)}(value${index}, ${keyOfValue(each, index)})`,
    );
    return [
      bound.length > 0 ? `case let .${each.code.swift}(${bound.join(', ')}):` : `case .${each.code.swift}:`,
      ...indented([
        `try container.encode(${literal(each.name)}, ${typeKey})`,
        ...payload(each, 'var payload ='),
        ...values,
      ]),
    ];
  };
  const unknown = `throw DecodingError.dataCorruptedError(${typeKey}, in: container, debugDescription: ${literal(`Not a case of ${name}`)})`;
  return {
    decode: [
      `switch try container.decode(String.self, ${typeKey}) {`,
      ...forEach(cases, decodeCase),
      'default:',
      ...indented([unknown]),
      '}',
    ],
    encode: cases.length > 0 ? ['switch self {', ...forEach(cases, encodeCase), '}'] : [],
  };
}
