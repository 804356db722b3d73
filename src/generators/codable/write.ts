// Puts the statements of codable into its members.
import { GENERATED } from '../../model/markers.js';
import { withEnding } from '../custom-code.js';
import type { Member } from '../generator.js';
import type { Path } from '../keys.js';
import type { Body } from '../lines.js';
import { member } from '../swift.js';
import { SINGLE_VALUE } from './coded-as-types.js';
import { type Coded, codedAs, type Converter } from './coded-as.js';
import { type CodingKeys, codingKeys } from './coding-keys.js';
import { decodeAll } from './decode.js';
import { encodeAll } from './encode.js';
import { rawStatements, type Statements, taggedStatements, untaggedStatements } from './enum.js';
import type { CodableFacts, CodedFacts } from './facts.js';
import { CODED_AS, CODING_KEYS, DECODE, ENCODE } from './members.js';

export function writeMembers(facts: CodableFacts): Member[] {
  const keys = codingKeys(facts.writtenKeys, facts.hasHandWrittenKeys);
  const { converterOf, declarations } = codedAs(facts);
  const { decode, encode } = statementsOf(facts, keys, converterOf);
  const superKey = facts.superKey === undefined ? undefined : keys.caseFor(facts.superKey);
  return [
    decoder(facts, decode, superKey),
    encoder(facts, encode, superKey),
    keysEnum(facts, keys),
    {
      kind: CODED_AS,
      access: 'private',
      header: 'enum CodedAs',
      marker: GENERATED,
      body: declarations(),
      tail: undefined,
    },
  ];
}

function statementsOf(
  facts: CodableFacts,
  keys: CodingKeys,
  converterOf: (property: CodedFacts) => Converter | undefined,
): Statements {
  if (facts.enum) {
    if (facts.form === 'raw') return rawStatements(facts.enum);
    return facts.form === 'untagged' ? untaggedStatements(facts.enum) : taggedStatements(facts.enum, keys);
  }
  const hasKey = ({ isFlat }: CodedFacts) => !isFlat && facts.form !== 'transparent';
  // Cases are named after properties first, as the compiler names them, so that hand-written code can use them.
  for (const property of facts.isZcodeStyle ? [] : facts.properties.filter(hasKey)) {
    const [[key = '', ...deeper]] = property.keys;
    if (deeper.length === 0) keys.caseFor(key, property.name, property.name);
  }
  const coded = facts.properties.map((property): Coded => {
    const cases = (path: Path) => (hasKey(property) ? path.map((key) => keys.caseFor(key, property.name)) : []);
    const [first, ...rest] = property.keys;
    return { ...property, cases: [cases(first), ...rest.map(cases)], converter: converterOf(property) };
  });
  return { decode: decodeAll(facts, coded), encode: encodeAll(facts, coded) };
}

/** Whether statements use the container. Those of a flattened property go straight to the decoder or encoder. */
function usesContainer({ properties }: CodableFacts, statements: Body): boolean {
  const isFlat = (name: string) => properties.some((each) => each.name === name && each.isFlat);
  return statements.some((each) => (typeof each === 'string' ? !each.startsWith('#') : !isFlat(each.property)));
}

function decoder(facts: CodableFacts, statements: Body, superKey: string | undefined): Member {
  const source = superKey === undefined ? 'decoder' : `container.superDecoder(forKey: .${superKey})`;
  const inherits = facts.overrides.includes(DECODE.id);
  const ending = inherits ? [`try super.init(from: ${source})`] : facts.hasSuperclass ? ['super.init()'] : [];
  const isUsed =
    usesContainer(facts, statements) ||
    (inherits && superKey !== undefined) ||
    facts.servesCustomCode.includes(DECODE.id);
  const opening = isUsed
    ? [facts.form ? SINGLE_VALUE : 'let container = try decoder.container(keyedBy: CodingKeys.self)']
    : [];
  return member(facts, DECODE, 'init(from decoder: Decoder) throws', {
    ...withEnding([...opening, ...statements], ending, facts.endingAbove),
    isNonisolated: facts.isNonisolated,
  });
}

function encoder(facts: CodableFacts, statements: Body, superKey: string | undefined): Member {
  const target = superKey === undefined ? 'encoder' : `container.superEncoder(forKey: .${superKey})`;
  const inherits = facts.overrides.includes(ENCODE.id);
  const container = facts.form ? 'encoder.singleValueContainer()' : 'encoder.container(keyedBy: CodingKeys.self)';
  const isUsed =
    usesContainer(facts, statements) ||
    (inherits && superKey !== undefined) ||
    facts.servesCustomCode.includes(ENCODE.id);
  // Asking for the container is what makes a type with no properties `{}`.
  const otherwise = inherits ? [] : [`_ = ${container}`];
  const opening = facts.enum?.handsOverEncoder ? [] : isUsed ? [`var container = ${container}`] : otherwise;
  return member(facts, ENCODE, 'func encode(to encoder: Encoder) throws', {
    body: [...opening, ...statements, ...(inherits ? [`try super.encode(to: ${target})`] : [])],
    isNonisolated: facts.isNonisolated,
  });
}

function keysEnum(facts: CodableFacts, keys: CodingKeys): Member {
  const body = keys.declarations(facts.isZcodeStyle);
  // An enum with no cases cannot have a raw type.
  const hasCases = body.length + facts.writtenKeys.length > 0 || facts.servesCustomCode.includes(CODING_KEYS.id);
  const header = `enum CodingKeys: ${hasCases ? 'String, ' : ''}CodingKey`;
  return { kind: CODING_KEYS, access: 'private', header, marker: GENERATED, body, tail: [] };
}
