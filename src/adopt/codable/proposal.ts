// The edits that hand a type's coders to the generator, and the test of what it then writes.
import { CODING_KEYS, DECODE } from '../../generators/codable/members.js';
import type { Declared } from '../../generators/generator.js';
import { declares } from '../../generators/members.js';
import { atEndOf } from '../../review/insert.js';
import { annotate, typeDirectives } from '../annotate.js';
import { handOver } from '../behaviour/custom-code.js';
import { type Coder, type Division, isWriting } from '../behaviour/division.js';
import { readBack } from '../behaviour/read-back.js';
import { declaredBy } from '../behaviour/reading.js';
import { freeWordsIn, sliceOf, wordsIn } from '../code.js';
import { Annotations } from '../comments.js';
import { type Proposal, stop, type Subject } from '../group.js';
import { type Kept, newShell, shellOf } from '../shell.js';
import { GENERATED_DECODING } from './containers.js';
import { requireErrorsUnnoticed } from './error-kinds.js';
import { casesText, isUsedElsewhere, keysShell, unusedEnums } from './key-enums.js';
import { keyTable, ownKeys, unwrittenCoders } from './keys.js';
import { enumPlan, isOwnContainer, propertyPlan } from './plan.js';
import { sourceOf } from './sources.js';
import { requireSameWinners } from './write-order.js';

/** Custom code goes on with the generated container, under the name that it knows. */
function containerAlias(coder: Coder, { kept }: Division): Kept[] {
  const { steps, source } = coder.reading;
  const used = freeWordsIn(kept.map((each) => sliceOf(source.text, each)).join('\n'));
  return steps
    .flatMap(({ statement }) => (isOwnContainer(coder, statement) ? declaredBy(statement) : []))
    .filter((name) => name !== 'container' && used.has(name))
    .map((name) => ({ text: `${isWriting(coder) ? 'var' : 'let'} ${name} = container` }));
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
  const forComments = plan.reordering?.length ? undefined : annotations;
  const parts = coders.map((coder, index) => {
    const division = plan.divisions[index] ?? { generated: [], kept: [] };
    const parameter = isWriting(coder) ? 'encoder' : 'decoder';
    const handover = handOver(subject, coder, division, parameter, forComments, containerAlias(coder, division));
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
