import { isCodable, lineOf } from '../../model/conformance.js';
import { GENERATED } from '../../model/markers.js';
import { ignores } from '../../model/property-directive.js';
import type { Located } from '../../model/source-file.js';
import { cast } from '../cast/index.js';
import { adoptsWhenAsked, isSupplied } from '../conformance.js';
import { withEnding } from '../custom-code.js';
import type { Context, Generator, Member } from '../generator.js';
import type { Path } from '../keys.js';
import type { Body } from '../lines.js';
import { addsProperty, lacksRequiredInit } from '../selection.js';
import { member } from '../swift.js';
import { type CodingKeys, codingKeys } from './coding-keys.js';
import { type Coded, decodeAll } from './decode.js';
import { encodeAll } from './encode.js';
import { enumStatements } from './enum.js';
import { type CodableFacts, codableFacts } from './facts.js';
import { CODING_KEYS, DECODE, ENCODE } from './members.js';
import { whyNotTakenOver } from './takeover.js';

export const codable: Generator<CodableFacts> = {
  name: 'codable',
  summary: '`init(from:)`, `encode(to:)` and `CodingKeys`',
  example: 'struct Person: Codable {\n    let name: String //! = "Anonymous" "full_name"\n}',
  kinds: ['class', 'struct', 'enum'],
  members: [DECODE, ENCODE, CODING_KEYS],
  fits({ hierarchy }, type) {
    if (!isCodable(hierarchy, type)) return 'whenAlone';
    // An enum's JSON would change, so with other types in the file it has to be named.
    return type.declaration.keyword === 'enum' ? 'whenChosen' : 'fits';
  },
  isNeededInSubclass: (context, type, others) =>
    context.hierarchy.of(type).directives.superKey !== undefined ||
    addsProperty(context, type, (directive, { keyword }) => keyword === 'let' || !ignores(directive, 'coding')) ||
    lacksRequiredInit(context, type, DECODE, others),
  isImplied: (context, type, others) => !others.has(cast.name) && hasDirective(context, type),
  takesOver: (context, type, options) => whyNotTakenOver(context, type, options) === undefined,
  adopts: (context, type) => adoptsWhenAsked(context, type, codable, 'Codable'),
  needsRuntime: ({ declaration }, { style }) => style === 'zcode' && declaration.keyword !== 'enum',

  facts: (context, type, options, custom) => codableFacts(context, type, codable, options, custom),

  write(facts) {
    const keys = codingKeys(facts.writtenKeys, facts.hasHandWrittenKeys);
    const { decode, encode } = facts.enum ? enumStatements(facts.enum, keys) : propertyStatements(facts, keys);
    const superKey = facts.superKey === undefined ? undefined : keys.caseFor(facts.superKey);
    return [decoder(facts, decode, superKey), encoder(facts, encode, superKey), keysEnum(facts, keys)];
  },
};

function hasDirective(context: Context, type: Located): boolean {
  const { hierarchy } = context;
  if (!/class|struct/.test(type.declaration.keyword)) return false;
  const { superKey, properties } = hierarchy.of(type).directives;
  const isDirected =
    superKey !== undefined ||
    [...properties.values()].some((each) => each.paths ?? each.fallback ?? each.unit ?? ignores(each, 'coding'));
  const hasCase = hierarchy.directivesOf(type.file).options.case !== undefined;
  if ((!isDirected && !hasCase) || !isCodable(hierarchy, type)) return false;
  const handWritten = context.handWritten(type);
  if (isDirected)
    return [DECODE, ENCODE].some((kind) => kind.isWanted?.(context, type, false) && !handWritten.has(kind));
  // A `case` line changes keys, so it is no reason to take over a type that is coded without any.
  const isRaw = lineOf(hierarchy, type).some(
    ({ protocols }) => protocols.has('RawRepresentable') || protocols.has('OptionSet'),
  );
  return !isRaw && [DECODE, ENCODE].every((kind) => !isSupplied(context, type, kind) && !handWritten.has(kind));
}

function propertyStatements(facts: CodableFacts, keys: CodingKeys) {
  // Cases are named after properties first, as the compiler names them, so that hand-written code can use them.
  for (const {
    name,
    keys: [[key = '', ...deeper]],
  } of facts.isZcodeStyle ? [] : facts.properties)
    if (deeper.length === 0) keys.caseFor(key, name, name);
  const coded = facts.properties.map((property): Coded => {
    const cases = (path: Path) => path.map((key) => keys.caseFor(key, property.name));
    const [first, ...rest] = property.keys;
    return { ...property, cases: [cases(first), ...rest.map(cases)] };
  });
  return { decode: decodeAll(facts, coded), encode: encodeAll(facts, coded) };
}

function decoder(facts: CodableFacts, statements: Body, superKey: string | undefined): Member {
  const source = superKey === undefined ? 'decoder' : `container.superDecoder(forKey: .${superKey})`;
  const inherits = facts.overrides.includes(DECODE.id);
  const ending = inherits ? [`try super.init(from: ${source})`] : facts.hasSuperclass ? ['super.init()'] : [];
  const isUsed =
    statements.length > 0 || (inherits && superKey !== undefined) || facts.servesCustomCode.includes(DECODE.id);
  const opening = isUsed ? ['let container = try decoder.container(keyedBy: CodingKeys.self)'] : [];
  return member(facts, DECODE, 'init(from decoder: Decoder) throws', {
    ...withEnding([...opening, ...statements], ending, facts.endingAbove),
    isNonisolated: facts.isNonisolated,
  });
}

function encoder(facts: CodableFacts, statements: Body, superKey: string | undefined): Member {
  const target = superKey === undefined ? 'encoder' : `container.superEncoder(forKey: .${superKey})`;
  const inherits = facts.overrides.includes(ENCODE.id);
  const container = 'encoder.container(keyedBy: CodingKeys.self)';
  const isUsed =
    statements.length > 0 || (inherits && superKey !== undefined) || facts.servesCustomCode.includes(ENCODE.id);
  // Asking for the container is what makes a type with no properties `{}`.
  const opening = isUsed ? [`var container = ${container}`] : inherits ? [] : [`_ = ${container}`];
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
