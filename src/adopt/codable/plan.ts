// Which directives a type gets for its coders, and which of their statements the generator takes.
import type { Statement } from '../../swift/body/syntax.js';
import type { Edit } from '../../swift/edits.js';
import {
  type Coder,
  divide,
  type Division,
  generatedProperties,
  isWriting,
  propertiesOf,
} from '../behaviour/division.js';
import { ignoreOthers } from '../behaviour/forgotten.js';
import { treatmentOf } from '../behaviour/treatment.js';
import { normalized, sliceOf } from '../code.js';
import type { Annotations } from '../comments.js';
import type { Subject } from '../group.js';
import { reorderCases } from './case-order.js';
import { casesTried, enumDirectives } from './enum-directives.js';
import { directiveFor, needsStrict } from './property-directives.js';

const OWN_CONTAINER = /^(?:let|var) \w+ = (?:try )?\w+ \. container \( keyedBy : (?:Self \. )?CodingKeys \. self \)$/;

export const isOwnContainer = ({ reading }: Coder, statement: Statement) =>
  OWN_CONTAINER.test(normalized(sliceOf(reading.source.text, statement)));

function notesOnOrder(coders: readonly Coder[], generated: ReadonlySet<string>): string[] {
  const encoder = coders.find((coder) => coder.member && isWriting(coder));
  const written = new Set(encoder?.reading.steps.flatMap((step) => propertiesOf(encoder, step)));
  const isSame = [...written].filter((name) => generated.has(name)).join() === [...generated].join();
  return !encoder || isSame ? [] : ['It now writes its keys in the order of its properties'];
}

interface Plan {
  /** Edits that put an enum's cases in another order. */
  readonly reordering?: readonly Edit[];
  /** Those of the whole type. */
  readonly directives: readonly string[];
  readonly divisions: readonly Division[];
  readonly notes: readonly string[];
  /** The property that is coded under each key. Undefined where the type uses no keys. */
  readonly owners: ReadonlyMap<string, string | undefined> | undefined;
}

export function enumPlan(subject: Subject, coders: readonly Coder[], annotations: Annotations): Plan {
  const directive = enumDirectives(subject, coders, annotations);
  const reordering = directive === 'untagged' ? reorderCases(subject, casesTried(coders)) : [];
  const divisions = coders.map(({ reading }) => ({ generated: reading.steps, kept: [] }));
  return {
    directives: directive ? [directive] : [],
    reordering,
    divisions,
    notes: reordering.length > 0 ? ['Its cases now stand in the order in which they are tried'] : [],
    owners: directive?.startsWith('tag') ? new Map() : undefined,
  };
}

export function propertyPlan(
  subject: Subject,
  coders: readonly Coder[],
  writtenKeys: ReadonlyMap<string, string> | undefined,
  annotations: Annotations,
): Plan {
  const properties = generatedProperties(subject, coders);
  const names = new Set(properties.map(({ name }) => name));
  const divisions = coders.map((coder) => divide(coder, names, (statement) => isOwnContainer(coder, statement)));
  const treatments = properties.map((property) => treatmentOf(subject, coders, property));
  const opensContainer = coders.some(({ reading }) =>
    reading.source.statements.some((statement) => sliceOf(reading.source.text, statement).includes('keyedBy')),
  );
  const isTransparent = treatments.length === 1 && !opensContainer;
  const isStrict = coders.some((coder) => !isWriting(coder)) && treatments.some(needsStrict);
  for (const each of treatments)
    annotations.say(each.property.name, directiveFor(subject, each, { isStrict, isTransparent, writtenKeys }));
  const owners = treatments.flatMap(({ property, paths }) =>
    paths.flatMap((path) => path.map((key) => [key, key === path.at(-1) ? property.name : undefined] as const)),
  );
  return {
    directives: [...(isTransparent ? ['transparent'] : []), ...(isStrict ? ['strict'] : [])],
    divisions,
    notes: [...ignoreOthers(subject, coders, names, annotations), ...notesOnOrder(coders, names)],
    owners: isTransparent ? undefined : new Map(owners),
  };
}
