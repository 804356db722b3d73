// The `DefaultKey(…)` calls of a `UserDefaults` subclass.
import { nearest } from '../../spelling.js';
import { isVariable } from '../../swift/bindings.js';
import { inside, splitOutside } from '../../swift/groups.js';
import { locator } from '../../swift/lines.js';
import type { Condition, Declaration } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { spell, type Token, tokenize, withoutComments } from '../../swift/tokens.js';
import type { TypeInfo } from '../../model/type-hierarchy.js';
import { unquote } from '../../model/property-directive.js';

const TYPES = [
  'string',
  'int',
  'bool',
  'float',
  'double',
  'date',
  'url',
  'dict',
  'stringArray',
  'dictArray',
  'any',
] as const;
const OPTIONS = ['write', 'objc', 'manual', 'api'] as const;

export interface DefaultKey {
  readonly name: string;
  readonly offset: number;
  readonly type: (typeof TYPES)[number];
  readonly options: readonly (typeof OPTIONS)[number][];
  readonly scope: string | undefined;
  readonly fallback: string | undefined;
  readonly conditions: readonly Condition[];
}

export class UnreadableKey extends SourceProblem {
  constructor(
    offset: number,
    message: string,
    /** It has the label `type:`. A project may have a `DefaultKey` of its own, with other arguments. */
    readonly isMeantForFlycode: boolean,
  ) {
    super(offset, message);
  }
}

/** The calls in one declaration, each read or with the reason why it cannot be. */
export function keysIn(text: string, { start, end, conditions }: Declaration): (DefaultKey | UnreadableKey)[] {
  if (!text.slice(start, end).includes('DefaultKey')) return [];
  const tokens = withoutComments(tokenize(text, start, end));
  const listsKeys = tokens.some((token) => token.text === 'DefaultKey');
  return tokens.flatMap((token, index) => {
    const isShorthand =
      listsKeys && token.text === 'init' && /^(?:[[,]|DefaultKey)$/.test(tokens[index - 2]?.text ?? '');
    if ((token.text !== 'DefaultKey' && !isShorthand) || tokens[index + 1]?.text !== '(') return [];
    const given = splitOutside(inside(tokens, index + 1));
    try {
      return { ...readKey(token, given), conditions };
    } catch (problem) {
      if (!(problem instanceof SourceProblem)) throw problem;
      return new UnreadableKey(
        problem.offset,
        problem.message,
        given.slice(1).some(([label]) => label?.text === 'type'),
      );
    }
  });
}

/** The keys in the properties of a type and its extensions. Those in another file are reported at the type. */
export function defaultKeysOf({ type, parts }: TypeInfo): (DefaultKey | UnreadableKey)[] {
  return parts.flatMap(({ file, declaration }) => {
    const keys = declaration.members.filter(isVariable).flatMap((member) => keysIn(file.text, member));
    if (file === type.file) return keys;
    const offset = type.declaration.start;
    return keys.map((key) => {
      if (!(key instanceof UnreadableKey))
        return { ...key, offset, conditions: [...declaration.conditions, ...key.conditions] };
      const place = `${file.path}:${locator(file.text)(key.offset).line}`;
      return new UnreadableKey(offset, `at ${place}, ${key.message}`, key.isMeantForFlycode);
    });
  });
}

function memberName<Name extends string>(tokens: readonly Token[], names: readonly Name[], what: string): Name {
  const written = tokens.at(-1)?.text ?? '';
  const name = names.find((each) => each === written);
  if (name && tokens.at(-2)?.text === '.') return name;
  const remedy = `Did you mean \`.${nearest(written, names)}\`?`;
  throw new SourceProblem(tokens[0]?.start ?? 0, `\`${spell(tokens)}\` is not ${what} of DefaultKey. ${remedy}`);
}

function readKey(call: Token, [first = [], ...rest]: readonly Token[][]): Omit<DefaultKey, 'conditions'> {
  const argument = (label: string) => rest.find((tokens) => tokens[0]?.text === label && tokens.length > 2)?.slice(2);
  const [literal] = first;
  const type = argument('type');
  if (first.length !== 1 || !literal || !/^"(?:[^"\\]|\\["\\])+"$/.test(literal.text) || !type) {
    throw new SourceProblem(
      call.start,
      'this DefaultKey cannot be read. Write it as `DefaultKey("name", type: .string)`',
    );
  }
  const listed = argument('options');
  const options = listed?.[0]?.text === '[' ? splitOutside(inside(listed, 0)) : listed ? [listed] : [];
  const scope = argument('scope');
  if (scope && (scope.at(-2)?.text !== '.' || scope.at(-1)?.kind !== 'word')) {
    throw new SourceProblem(call.start, 'the scope of this DefaultKey cannot be read. Write it as `scope: .name`');
  }
  const fallback = spell(argument('default') ?? []);
  return {
    name: unquote(literal.text),
    offset: call.start,
    type: memberName(type, TYPES, 'a type'),
    options: options.map((option) => memberName(option, OPTIONS, 'an option')).sort(),
    scope: scope?.at(-1)?.text === 'common' ? undefined : scope?.at(-1)?.text,
    fallback: fallback === '' || fallback === 'nil' ? undefined : fallback,
  };
}

/** The accessor's name: the key, with what cannot be in a name taken as a break between words. */
export function accessorName({ name }: DefaultKey): string {
  const joined = name.replace(/[^\p{L}\p{N}_]+(.?)/gu, (_, next: string, at: number) =>
    at > 0 ? next.toUpperCase() : next,
  );
  return /^[\p{L}_]/u.test(joined) ? joined : `_${joined}`;
}
