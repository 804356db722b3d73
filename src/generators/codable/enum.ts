// An enum as `{"type": case, "payload": value}`.
import type { Entity } from '../../model/entity.js';
import { canCoexist } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { bare } from '../../swift/tokens.js';
import type { TypeSyntax } from '../../swift/type-syntax.js';
import type { Lines } from '../generator.js';
import { indented, literal, underConditions } from '../swift.js';
import type { CodingKeys } from './coding-keys.js';

type Case = Entity['cases'][number];

function refuseUncodable(cases: readonly Case[]): void {
  const seen = new Map<string, Case>();
  for (const each of cases) {
    const { name, values, conditions } = each;
    const twin = seen.get(bare(name.text));
    if (twin && canCoexist(twin.conditions, conditions)) {
      throw new SourceProblem(
        name.start,
        `two cases are named \`${bare(name.text)}\`, and could not be told apart. Rename one`,
      );
    }
    seen.set(bare(name.text), each);
    const odd = values.find(({ type }) => /^(?:function|tuple|existential)$/.test(type.form));
    if (odd) throw new SourceProblem(name.start, `\`${odd.type.text}\` is not Codable. Give this case a type that is`);
  }
}

export function enumStatements(entity: Entity, keys: CodingKeys): { decode: Lines; encode: Lines } {
  refuseUncodable(entity.cases);
  const key = (name: string) => `forKey: .${keys.caseFor(name, entity.offset)}`;
  const typeKey = key('type');
  const keyOfValue = ({ values }: Case, index: number) => {
    const label = values[index]?.label ?? '_';
    return key(values.length === 1 ? 'payload' : label === '_' ? `_${index}` : label);
  };
  const holder = ({ values }: Case) => (values.length === 1 ? 'container' : 'payload');
  const payload = ({ values }: Case, declaration: string) =>
    values.length > 1 ? [`${declaration} container.nestedContainer(keyedBy: CodingKeys.self, ${key('payload')})`] : [];
  const ifPresent = (type: TypeSyntax) => (type.form === 'optional' ? 'IfPresent' : '');

  const decodeCase = (each: Case): Lines => {
    const values = each.values.map(({ label, type }, index) => {
      const decoded = `${(type.form === 'optional' ? type.wrapped : type).text}.self`;
      return `${label === '_' ? '' : `${label}: `}${holder(each)}.decode${ifPresent(type)}(${decoded}, ${keyOfValue(each, index)})`;
    });
    const value = values.length > 0 ? `try .${each.name.text}(${values.join(', ')})` : `.${each.name.text}`;
    return [
      `case ${literal(bare(each.name.text))}:`,
      ...indented([...payload(each, 'let payload = try'), `self = ${value}`]),
    ];
  };
  const encodeCase = (each: Case): Lines => {
    const bound = each.values.map((_, index) => `value${index}`);
    const values = each.values.map(
      ({ type }, index) => `try ${holder(each)}.encode${ifPresent(type)}(value${index}, ${keyOfValue(each, index)})`,
    );
    return [
      bound.length > 0 ? `case let .${each.name.text}(${bound.join(', ')}):` : `case .${each.name.text}:`,
      ...indented([
        `try container.encode(${literal(bare(each.name.text))}, ${typeKey})`,
        ...payload(each, 'var payload ='),
        ...values,
      ]),
    ];
  };
  const unknown = `throw DecodingError.dataCorruptedError(${typeKey}, in: container, debugDescription: ${literal(`Not a case of ${entity.name}`)})`;
  return {
    decode: [
      `switch try container.decode(String.self, ${typeKey}) {`,
      ...underConditions(entity.cases, decodeCase),
      'default:',
      ...indented([unknown]),
      '}',
    ],
    encode: entity.cases.length > 0 ? ['switch self {', ...underConditions(entity.cases, encodeCase), '}'] : [],
  };
}
