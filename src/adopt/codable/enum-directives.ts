// The directives that come nearest to how an enum is coded. Reading back judges them.
import { inCase } from '../../model/options.js';
import type { Case } from '../behaviour/cases.js';
import { type Coder, isWriting } from '../behaviour/division.js';
import { casesAsAsked } from '../behaviour/enums.js';
import { type Effects, type Path, pathOfTarget } from '../behaviour/values.js';
import type { Annotations } from '../comments.js';
import type { Subject } from '../group.js';

/** One case of the enum, as one way through a coder shows it. */
interface Sighting {
  readonly name: string;
  /** The key of the tag, and the tag as a literal, where it has one of its own. */
  readonly tagAt: Path | undefined;
  readonly tag: string | undefined;
  readonly valuesAt: readonly Path[];
}

function readSighting({ answers, effects }: Case<Effects>): Sighting[] {
  const value = effects?.get('self');
  if (value?.is !== 'case') return [];
  const asked = answers.filter(({ asks }) => asks === 'is');
  const valuesAt = value.values.flatMap((each) => (each.is === 'read' ? [each.path] : []));
  return [
    {
      name: value.name,
      tagAt: asked[0] && pathOfTarget(asked[0].of),
      tag: asked.find(({ isYes }) => isYes)?.detail,
      valuesAt,
    },
  ];
}

function writtenSighting(last: string, { answers, effects }: Case<Effects>): Sighting {
  const written = [...(effects ?? [])];
  const [tagAt, tag] = written.find(([, { is }]) => is === 'constant') ?? [];
  return {
    name: answers.find(({ asks, isYes }) => asks === 'is' && isYes)?.detail ?? last,
    tagAt: tagAt === undefined ? undefined : pathOfTarget(tagAt),
    tag: tag?.is === 'constant' ? tag.code : undefined,
    valuesAt: written.flatMap(([target, { is }]) => (is === 'held' ? [pathOfTarget(target)] : [])),
  };
}

/** The cases in the order in which a decoder tries them. */
export function casesTried(coders: readonly Coder[]): string[] {
  const ways = coders.find((coder) => !isWriting(coder))?.reading.steps[0]?.cases ?? [];
  const failures = ({ answers }: Case<Effects>) =>
    answers.filter(({ asks, isYes }) => asks === 'readable' && !isYes).length;
  return ways
    .filter(({ answers }) => !answers.some(({ asks, isYes }) => asks === 'null' && isYes))
    .toSorted((a, b) => failures(a) - failures(b))
    .flatMap(readSighting)
    .map(({ name }) => name);
}

/** Gives the type's directive, if it needs one, and those of its cases to `annotations`. */
export function enumDirectives(
  subject: Subject,
  coders: readonly Coder[],
  annotations: Annotations,
): string | undefined {
  const all = casesAsAsked(subject);
  const sightings = coders.flatMap((coder) =>
    (coder.reading.steps[0]?.cases ?? []).flatMap((each) =>
      isWriting(coder) ? writtenSighting(all.at(-1)?.name ?? '', each) : readSighting(each),
    ),
  );
  const tagAt = sightings.find((each) => each.tagAt)?.tagAt;
  if (!tagAt) return 'untagged';
  const [key] = tagAt;
  const other = sightings.find((each) => each.tagAt && each.tag === undefined)?.name;
  const style = subject.options.case ?? 'none';
  const isVerbatim = style !== 'none';
  for (const { name } of all) {
    const tag = key === undefined ? undefined : sightings.find((each) => each.name === name && each.tag)?.tag;
    const words = [
      tag !== undefined && tag !== `"${isVerbatim ? name : inCase(name, style)}"` && tag,
      name === other && 'other',
    ].filter(Boolean);
    if (words.length > 0) annotations.say(name, words.join(' '));
  }
  if (key === undefined) return undefined;
  const labels = (name: string) => all.find((each) => each.name === name)?.values.map(({ label }) => label) ?? [];
  const [content] = sightings.flatMap(({ name, valuesAt }) =>
    valuesAt.flatMap(([first, ...deeper]) =>
      first !== undefined && first !== key && (deeper.length > 0 || !labels(name).includes(first)) ? first : [],
    ),
  );
  const literal = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`;
  return `tag ${isVerbatim ? 'v' : ''}${literal(key)}${content === undefined ? '' : ` content ${literal(content)}`}`;
}
