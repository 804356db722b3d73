// The edits that hand a type's coders to the generator, and the test of what it then writes.
import { CODING_KEYS, DECODE } from '../../generators/codable/members.js';
import type { Declared } from '../../generators/generator.js';
import { declares } from '../../generators/members.js';
import { atEndOf } from '../../review/insert.js';
import type { Statement } from '../../swift/body/syntax.js';
import type { Edit } from '../../swift/edits.js';
import { annotate, typeDirectives } from '../annotate.js';
import { handOver } from '../behaviour/custom-code.js';
import {
  type Coder,
  divide,
  type Division,
  generatedProperties,
  isWriting,
  propertiesOf,
} from '../behaviour/division.js';
import { ignoreOthers } from '../behaviour/forgotten.js';
import { readBack } from '../behaviour/read-back.js';
import { declaredBy } from '../behaviour/reading.js';
import { treatmentOf } from '../behaviour/treatment.js';
import { freeWordsIn, normalized, sliceOf, wordsIn } from '../code.js';
import { Annotations } from '../comments.js';
import { type Proposal, stop, type Subject } from '../group.js';
import { type Kept, newShell, shellOf } from '../shell.js';
import { reorderCases } from './case-order.js';
import { GENERATED_DECODING } from './containers.js';
import { casesTried, enumDirectives } from './enum-directives.js';
import { requireErrorsUnnoticed } from './error-kinds.js';
import { casesText, isUsedElsewhere, keysShell, unusedEnums } from './key-enums.js';
import { keyTable, ownKeys, unwrittenCoders } from './keys.js';
import { directiveFor, needsStrict } from './property-directives.js';
import { sourceOf } from './sources.js';
import { requireSameWinners } from './write-order.js';

const OWN_CONTAINER = /^(?:let|var) \w+ = (?:try )?\w+ \. container \( keyedBy : (?:Self \. )?CodingKeys \. self \)$/;

const isOwnContainer = ({ reading }: Coder, statement: Statement) =>
  OWN_CONTAINER.test(normalized(sliceOf(reading.source.text, statement)));

/** Custom code goes on with the generated container, under the name that it knows. */
function containerAlias(coder: Coder, { kept }: Division): Kept[] {
  const { steps, source } = coder.reading;
  const used = freeWordsIn(kept.map((each) => sliceOf(source.text, each)).join('\n'));
  return steps
    .flatMap(({ statement }) => (isOwnContainer(coder, statement) ? declaredBy(statement) : []))
    .filter((name) => name !== 'container' && used.has(name))
    .map((name) => ({ text: `${isWriting(coder) ? 'var' : 'let'} ${name} = container` }));
}

function notesOnOrder(coders: readonly Coder[], generated: ReadonlySet<string>): string[] {
  const encoder = coders.find((coder) => coder.member && isWriting(coder));
  const written = new Set(encoder?.reading.steps.flatMap((step) => propertiesOf(encoder, step)));
  const isSame = [...written].filter((name) => generated.has(name)).join() === [...generated].join();
  return !encoder || isSame ? [] : ['It now writes its keys in the order of its properties'];
}

interface Plan {
  readonly reordering?: readonly Edit[];
  readonly directives: readonly string[];
  readonly divisions: readonly Division[];
  readonly notes: readonly string[];
  /** The property that is coded under each key. Undefined where the type uses no keys. */
  readonly owners: ReadonlyMap<string, string | undefined> | undefined;
}

function enumPlan(subject: Subject, coders: readonly Coder[], annotations: Annotations): Plan {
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

function propertyPlan(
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

/** With `generatesKeys` a hand-written `CodingKeys` becomes generated; otherwise it stays as it is. */
export function proposalFor(subject: Subject, coders: readonly Coder[], generatesKeys: boolean): Proposal {
  const { context, type } = subject;
  const members = coders.flatMap(({ member }) => member ?? []);
  const [{ declaration: at }] = members as [Declared];
  const spans = members.map(({ declaration }) => declaration);
  const keys = ownKeys(subject);
  const hasKeys = declares(context, type, CODING_KEYS);
  const table =
    keys || (!hasKeys && unwrittenCoders(subject).length > 0) ? keyTable(subject, keys, at) : new Map<string, string>();

  const annotations = new Annotations();
  const plan =
    type.declaration.keyword === 'enum'
      ? enumPlan(subject, coders, annotations)
      : propertyPlan(subject, coders, keys && !generatesKeys ? table : undefined, annotations);
  if (plan.owners && !hasKeys && isUsedElsewhere(subject, 'CodingKeys', true, spans))
    stop(at, 'other code uses a CodingKeys that the generated one would hide');
  // A case that moves cannot also be given comments.
  const notes = plan.reordering?.length ? undefined : annotations;
  const parts = coders.map((coder, index) => {
    const division = plan.divisions[index] ?? { generated: [], kept: [] };
    const handover = handOver(
      subject,
      coder,
      division,
      isWriting(coder) ? 'encoder' : 'decoder',
      notes,
      containerAlias(coder, division),
    );
    const hasContainer = coder.reading.steps.some(({ statement }) => isOwnContainer(coder, statement));
    return {
      ...handover,
      provided: hasContainer && freeWordsIn(handover.custom).has('container') ? ['container'] : [],
    };
  });

  // Custom code may name any case, or go through all of them.
  const customWords = wordsIn(parts.map(({ custom }) => custom).join('\n'));
  const usesKeys = customWords.has('CodingKeys') || parts.some(({ provided }) => provided.length > 0);
  if (usesKeys && !keys && table.size === 0)
    stop(at, 'its last statements use keys that the generated ones would hide');
  const ownCases = new Map(
    [...table].filter(([name, key]) => usesKeys && (customWords.has(name) || !plan.owners?.has(key))),
  );
  const keyEdits =
    generatesKeys && keys && plan.owners
      ? [keysShell(subject, keys, ownCases, (name) => plan.owners?.get(table.get(name) ?? ''), annotations)]
      : [];
  const newShells = [
    ...parts
      .filter(({ coder, kept }) => !coder.member && kept.length > 0)
      .map(({ coder, kept }) =>
        newShell(
          type,
          coder.kind === DECODE ? 'init(from decoder: Decoder) throws' : 'func encode(to encoder: Encoder) throws',
          kept,
        ),
      ),
    ...(!hasKeys && ownCases.size > 0
      ? [newShell(type, 'private enum CodingKeys: String, CodingKey', casesText(ownCases))]
      : []),
  ];
  const replacedWords = wordsIn(spans.map((each) => sliceOf(type.file.text, each)).join('\n'));
  const edits = [
    ...typeDirectives(type, plan.directives),
    ...parts.flatMap(({ coder, kept }) => (coder.member ? shellOf(coder.member, kept) : [])),
    ...(plan.reordering ?? []),
    ...keyEdits,
    ...annotate(type, annotations),
    ...unusedEnums(subject, replacedWords, customWords, spans),
    ...atEndOf(type, newShells),
  ];

  function verify(after: Subject): void {
    const generatedSource = (member: Declared) => ({
      ...sourceOf(after, member),
      ...(member.kind === DECODE && { dialect: GENERATED_DECODING }),
    });
    for (const part of parts) {
      const { steps, source } = readBack(subject, after, part, generatedSource, part.provided);
      const { member, reading } = part.coder;
      const all = reading.steps;
      if (isWriting(part.coder))
        requireSameWinners(subject, all, [...steps, ...all.filter((each) => !part.steps.includes(each))], at);
      else if (member) {
        const replaced = part.steps.flatMap(({ statement, needs }) => [statement, ...needs]);
        requireErrorsUnnoticed(subject, member.declaration, replaced, source.statements);
      }
    }
    const now = usesKeys ? keyTable(after, ownKeys(after), at) : table;
    const isSame = [...table].every(([name, key]) =>
      ownCases.has(name) ? now.get(name) === key : [...now.values()].includes(key),
    );
    if (!isSame || now.size !== table.size) stop(at, 'its last statements would have other keys to work with');
  }
  return { edits, notes: plan.notes, verify };
}
