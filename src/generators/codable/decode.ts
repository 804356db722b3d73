// The statements of `init(from:)` for a class or struct.
import { fallbackOf, inAssignmentOrder, type Path } from '../keys.js';
import { block, type Body, forEach, ifElse, indented, type Lines } from '../lines.js';
import { identifier, literal, operand, reference } from '../swift.js';
import { firstThatHolds } from './coded-as-types.js';
import type { Coded } from './coded-as.js';
import type { CodableFacts } from './facts.js';
import { type Helper, HELPERS, keyOf, optionalParentOf, parentOf, type Reader, readerOf } from './readers.js';

/** Zcode puts the `try` inside `nilEmpty`. */
const tried = (value: string) => (value.startsWith('nilEmpty(') ? value.replace('(', '(try ') : `try ${value}`);

/** With `??` between them, three keys take the compiler longer than it allows itself. */
const firstOf = (values: readonly string[], target: string, otherwise: string | undefined) =>
  firstThatHolds(
    values.map((value) => [`let v = ${value}`, `${target} = v`]),
    otherwise,
  );

/** Takes the first of some expressions that does not throw. */
function firstReadable(property: Coded, values: readonly string[]): Lines {
  const target = reference(property);
  const attempts = values.map((value) => `try? ${value}`);
  if (property.keepsInitialValue) return firstOf(attempts, target, undefined);
  const [fallback, final = ''] = [fallbackOf(property), attempts.at(-1)];
  const last = `${target} = ${fallback === undefined ? final : `(${final}) ?? ${operand(fallback)}`}`;
  return attempts.length === 1 ? [last] : firstOf(attempts.slice(0, -1), target, last);
}

function decodeOne(property: Coded, reader: Reader): Lines {
  const { isOptional: optional, cases: paths } = property;
  if (property.tries) {
    // Some types can be read from null, which here has to count as missing.
    const nullIsMissing =
      property.writesNull === true ||
      property.omitted !== undefined ||
      (optional && property.conversion?.kind === 'with');
    return firstReadable(property, paths.map(nullIsMissing || reader.refusesEmpty ? reader.optional : reader.required));
  }
  const target = reference(property);
  const fallback = fallbackOf(property);
  const ifPresent = (each: readonly Path[]) => each.map((path) => tried(reader.optional(path)));
  if (property.keepsInitialValue) return firstOf(ifPresent(paths), target, undefined);
  if (fallback === undefined && !optional && reader.refusesEmpty) {
    const context = `codingPath: container.codingPath, debugDescription: ${literal(`${property.name} is missing or empty`)}`;
    return firstOf(ifPresent(paths), target, `throw DecodingError.valueNotFound(String.self, .init(${context}))`);
  }
  const read = fallback === undefined && !optional ? reader.required : reader.optional;
  const last = `${target} = ${tried(read(paths.at(-1) ?? []))}${fallback === undefined ? '' : ` ?? ${operand(fallback)}`}`;
  return paths.length === 1 ? [last] : firstOf(ifPresent(paths.slice(0, -1)), target, last);
}

const doCatch = (attempt: Lines, clause: string, otherwise: Lines = ['// It keeps its initial value.']) => [
  'do {',
  ...indented(attempt),
  `} ${clause} {`,
  ...indented(otherwise),
  '}',
];

/** It has no key that could be missing, so a default serves where one of its own keys is. */
function decodeFlat(property: Coded): Lines {
  const { conversion, type, tries, isOptional, keepsInitialValue } = property;
  const value = `${conversion?.kind === 'with' ? `${conversion.coder.swift}.decode` : type.swift}(from: decoder)`;
  if (tries || isOptional) return firstReadable(property, [value]);
  const target = reference(property);
  const fallback = fallbackOf(property);
  if (fallback === undefined && !keepsInitialValue) return [`${target} = try ${value}`];
  const otherwise = fallback === undefined ? undefined : [`${target} = ${fallback}`];
  return doCatch(
    [`${target} = try ${value}`],
    'catch DecodingError.keyNotFound, DecodingError.valueNotFound',
    otherwise,
  );
}

/** A wrapper that is Codable decodes itself, as it does for the compiler. */
function decodeWrapper({ form }: CodableFacts, property: Coded, wrapper: string, helper: Helper): Lines {
  const { name, keepsInitialValue, tries, writesNull, omitted, cases } = property;
  const [path] = cases;
  const isWhole = form === 'transparent';
  const decode = (parent: string) => [
    `${identifier(`_${name}`)} = try ${parent}.decode(${wrapper}.self${isWhole ? '' : `, ${keyOf(path)}`})`,
  ];
  const otherwise = keepsInitialValue ? undefined : [`${reference(property)} = ${fallbackOf(property) ?? 'nil'}`];
  if (tries) return doCatch(decode(parentOf(path)), 'catch', otherwise);
  if (!keepsInitialValue && !writesNull && omitted === undefined) return decode(parentOf(path));
  const parent = path.length > 1 ? 'v' : 'container';
  const isPresent = isWhole
    ? '!container.decodeNil()'
    : [
        ...(path.length > 1 ? [`let v = try ${optionalParentOf(path, helper)}`] : []),
        `${parent}.contains(.${path.at(-1) ?? ''})`,
        `try !${parent}.decodeNil(${keyOf(path)})`,
      ].join(', ');
  return otherwise ? ifElse(isPresent, decode(parent), otherwise) : block(`if ${isPresent}`, decode(parent));
}

export function decodeAll(facts: CodableFacts, all: readonly Coded[]): Body {
  const called = new Set<string>();
  const helper = (name: string) => (called.add(name), name);
  const statements = forEach(inAssignmentOrder(all), (property) => {
    if (property.wrapper) return decodeWrapper(facts, property, property.wrapper, helper);
    return property.isFlat ? decodeFlat(property) : decodeOne(property, readerOf(facts, property, helper));
  });
  return [...Object.entries(HELPERS).flatMap(([name, lines]) => (called.has(name) ? lines : [])), ...statements];
}
