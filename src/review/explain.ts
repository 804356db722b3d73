// Says which properties a difference is about.
import { accessorName } from '../generators/defaults/keys.js';
import type { Entity } from '../model/entity.js';
import { quoted } from '../spelling.js';
import { bare } from '../swift/tokens.js';
import { type Difference, trimmed } from './difference.js';
import type { Existing } from '../generators/existing.js';

const MOST_NAMES = 5;

function listed(names: readonly string[], one: string, many: string): string[] {
  if (names.length === 0) return [];
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
  return [`${quoted(names.slice(0, MOST_NAMES))}${more} ${names.length === 1 ? one : many}`];
}

const NAME = '(?:self\\.)?`?([\\p{L}_][\\p{L}\\p{N}_]*)`?';
/** The lines that are about one property, key or case, with its name in a group. */
const ABOUT = new RegExp(
  [
    `^${NAME}(?: = |\\??\\.encode\\(with)`,
    `= ${NAME}\\?*\\.jsonValue`,
    `^try \\w+\\.encode\\w*\\(${NAME},`,
    `^assert\\(${NAME} != nil`,
    `^(?:@objc )?(?:public )?var ${NAME}:.*\\{$`,
    `^case (?:let )?\\.${NAME}`,
    `^case ${NAME} = `,
  ].join('|'),
  'u',
);
const LOCAL = /^(?:dict\d*|_|self|v|value\d+|supportsSecureCoding)$/;

const subjectOf = (line: string) =>
  ABOUT.exec(line)
    ?.slice(1)
    .find((name) => name && !LOCAL.test(name));

/** The properties, keys and cases that a difference is about. */
export function affected(entity: Entity, existing: Iterable<Existing>, { added, removed }: Difference) {
  const names = [
    ...entity.properties.map(({ name }) => name),
    ...entity.defaultKeys.map(accessorName),
    ...entity.cases.map(({ name }) => bare(name.text)),
  ];
  const lines = trimmed([...existing].map(({ generated }) => generated));
  const dropped = new Set(removed);
  const before = new Set(lines.flatMap((line) => subjectOf(line) ?? []));
  // `if let v: Int = …` names its property only on the line after it.
  const touched = new Set([
    ...added.flatMap((line) => subjectOf(line) ?? []),
    ...lines.flatMap((line, at) =>
      dropped.has(line) ? (subjectOf(line.startsWith('if let v') ? (lines[at + 1] ?? '') : line) ?? []) : [],
    ),
  ]);
  const known = new Set(names);
  const altered = new Set([...names.filter((name) => touched.has(name)), ...changedParameters(added, removed)]);
  return {
    absent: names.filter((name) => !before.has(name) && touched.has(name)),
    gone: [...touched].filter((name) => before.has(name) && !known.has(name)),
    changed: [...altered].filter((name) => before.has(name)),
  };
}

/** The end of a sentence that starts "Person is stale: ", or nothing where no property is to blame. */
export function explain(entity: Entity, existing: Iterable<Existing>, lines: Difference): string {
  const { absent, gone, changed } = affected(entity, existing, lines);
  return [
    ...listed(absent, 'is not in its generated code', 'are not in its generated code'),
    ...listed(gone, 'is gone, but is still in its generated code', 'are gone, but are still in its generated code'),
    ...listed(changed, 'has changed', 'have changed'),
  ].join('; ');
}

/** An initializer's parameters all stand on one line, so they are compared one by one. */
function changedParameters(added: readonly string[], removed: readonly string[]): string[] {
  const parameters = (lines: readonly string[]) => {
    const list = lines.map((line) => /\binit\((.*)\) \{ .*Generated Init/.exec(line)?.[1]).find(Boolean) ?? '';
    return new Map(list.split(/, (?=`?[\p{L}\p{N}_]+`?: )/u).map((each) => [bare(each.replace(/:.*/s, '')), each]));
  };
  const old = parameters(removed);
  return [...parameters(added)].filter(([name, text]) => old.has(name) && old.get(name) !== text).map(([name]) => name);
}
