// Says which properties a difference is about.
import { canonical, isComment } from '../fingerprint/canonical.js';
import { generatedLines } from '../fingerprint/output.js';
import { spellings } from '../fingerprint/spellings.js';
import type { Existing } from '../generators/existing.js';
import type { Member } from '../generators/generator.js';
import { quoted } from '../spelling.js';
import { memberOf, type Subject } from './subject.js';

const MOST_NAMES = 5;

function listed(names: readonly string[], one: string, many: string): string[] {
  if (names.length === 0) return [];
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
  return [`${quoted(names.slice(0, MOST_NAMES))}${more} ${names.length === 1 ? one : many}`];
}

const statementsOf = ({ body }: Member) => body.filter((each) => typeof each !== 'string');

/** The names in some Swift that are assigned, declared with a type, compared or passed on: those of values. */
export function valueNames(words: readonly string[]): string[] {
  return words.filter((word, at) => {
    const [before = '', after = ''] = [words[at - 1], words[at + 1]];
    if (!/^[\p{Ll}_]/u.test(word) || isComment(word) || before === 'let') return false;
    if (before === 'var') return after === ':';
    const isPassed = before === '(' && /^[,!]$/.test(after);
    const isOwner = before === '=' && /^[?.]$/.test(after) && words[at + 3] !== '(';
    return (after === '=' && before !== 'case') || isPassed || isOwner || (before === '.' && words[at - 2] === 'case');
  });
}

/** The properties, keys and cases in which some members differ from today's. */
export function affectedProperties(subject: Subject, members: readonly Existing[]) {
  const words = members.map(({ generated }) => spellings(generated));
  const before = new Set(words.flat());
  const differing = members.flatMap(({ kind, generated }) => {
    const member = memberOf(subject, kind);
    const old = ` ${canonical(generated)} `;
    const has = (code: string) => old.includes(` ${canonical(code)} `);
    return [
      ...(member ? statementsOf(member) : []).filter(({ lines }) => !has(lines.join('\n'))),
      ...(member?.parameters ?? []).filter(
        ({ lines }) => ![' ,', ' )'].some((end) => old.includes(canonical(lines.join()) + end)),
      ),
    ];
  });
  const names = [...new Set(differing.map(({ property }) => property))];
  const today = new Set(
    subject.members().flatMap((member) => spellings(generatedLines(member, 'internal').join('\n'))),
  );
  const remaining = subject.context.properties(subject.type).all.map(({ name }) => name);
  const isGone = (name: string) =>
    !today.has(name) && !remaining.includes(name) && !/^(?:_|v|self|false|(?:dict|value)\d*)$/.test(name);
  return {
    absent: names.filter((name) => !before.has(name)),
    gone: [...new Set(words.flatMap(valueNames))].filter(isGone),
    changed: names.filter((name) => before.has(name)),
  };
}

/** Clauses for a sentence that starts "Person is stale: ". There are none where no property is to blame. */
export function explain(subject: Subject, members: readonly Existing[]): string[] {
  const { absent, gone, changed } = affectedProperties(subject, members);
  return [
    ...listed(absent, 'is not in its generated code', 'are not in its generated code'),
    ...listed(gone, 'is gone, but is still in its generated code', 'are gone, but are still in its generated code'),
    ...listed(changed, 'has changed', 'have changed'),
  ];
}
