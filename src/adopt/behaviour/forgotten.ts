// The properties that are not generated: those that a person's code has, and those that it forgot.
import { storedProperties } from '../../generators/facts.js';
import { isConstant } from '../../model/property.js';
import { quoted } from '../../spelling.js';
import { sliceOf, wordsIn } from '../code.js';
import type { Annotations } from '../comments.js';
import type { Subject } from '../group.js';
import { type Coder, isWriting, stepsOn } from './division.js';

/** Marks each `ignore coding`, and gives what to tell a person. */
export function ignoreOthers(
  { context, type }: Subject,
  coders: readonly Coder[],
  generated: ReadonlySet<string>,
  annotations: Annotations,
): string[] {
  const others = storedProperties(context, type).filter(({ name }) => !generated.has(name));
  const mentions = (coder: Coder, name: string) => {
    const { source, rest, steps } = coder.reading;
    const opaque = steps.filter(({ cases }) =>
      cases.some(({ effects }) => [...(effects?.values() ?? [])].some(({ is }) => is === 'opaque')),
    );
    const own = [...rest, ...opaque.map(({ statement }) => statement)];
    return stepsOn(coder, name).length > 0 || own.some((each) => wordsIn(sliceOf(source.text, each)).has(name));
  };
  const byNote = new Map<string, string[]>();
  for (const property of others) {
    const { name } = property;
    annotations.say(name, 'ignore coding');
    const lacking = coders.filter((coder) => !mentions(coder, name) && (isWriting(coder) || !isConstant(property)));
    const verbs = lacking.map((coder) => (isWriting(coder) ? 'write' : 'read')).join(' or ');
    const note = verbs
      ? `It does not ${verbs} $, and \`ignore coding\` keeps it so`
      : isConstant(property)
        ? ''
        : 'Custom code has $, under `ignore coding`';
    if (note) byNote.set(note, [...(byNote.get(note) ?? []), name]);
  }
  return [...byNote].map(([note, names]) => note.split('$').join(quoted(names)));
}
