import { plainComment } from '../../model/markers.js';
import { inCase } from '../../model/options.js';
import { type Located, perFile, type SourceFile } from '../../model/source-file.js';
import { inside, splitOutside } from '../../swift/groups.js';
import { canCoexist } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { tokenize } from '../../swift/tokens.js';
import { defaultIn, qualifiedCodeName } from '../facts.js';
import type { Context, Generator, MemberKind } from '../generator.js';
import { keysInCode } from '../keys.js';
import { block, type Branches, branchesOf, type Code, forEach, type Lines } from '../lines.js';
import { identifier, literal, operand } from '../swift.js';
import { accessorName, type DefaultKey, defaultKeysOf } from './keys.js';

/** The Swift type of each kind of key, and the method of `UserDefaults` that reads it without an optional. */
const KINDS: Readonly<Record<DefaultKey['type'], readonly [type: string, reader?: string]>> = {
  string: ['String'],
  int: ['Int', 'integer'],
  bool: ['Bool', 'bool'],
  float: ['Float', 'float'],
  double: ['Double', 'double'],
  date: ['Date'],
  url: ['URL'],
  dict: ['[String: Any]'],
  stringArray: ['[String]'],
  dictArray: ['[[String: Any]]'],
  any: ['Any'],
};

const HEADING = '// MARK: - Generated accessors';
const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*)*/y;

/** The offsets of the code that follows each heading. */
const headedOffsets = perFile(({ text, outline }: SourceFile) => {
  // Core Data's generated classes have much the same comment.
  if (!/DefaultKey|flycode fingerprint = v\d+ \S*defaults/.test(text)) return [];
  return outline.comments
    .filter((comment) => plainComment(comment.text) === HEADING)
    .map(
      ({ end }) => ((SPACE_AND_COMMENTS.lastIndex = end), SPACE_AND_COMMENTS.test(text), SPACE_AND_COMMENTS.lastIndex),
    );
});

const ACCESSORS: MemberKind = {
  id: 'defaults',
  heading: HEADING,
  signs: /DefaultKey/,
  findGenerated: ({ file, declaration }) =>
    declaration.keyword === 'extension' && headedOffsets(file).includes(declaration.start) ? [declaration] : [],
  keysIn: keysInCode,
};

interface Accessor extends Pick<DefaultKey, 'type' | 'options'> {
  readonly name: string;
  readonly keys: readonly [readonly [string]];
  readonly fallback: Code | undefined;
  readonly branches: Branches;
}

interface Facts {
  readonly typeName: Code;
  readonly accessors: readonly Accessor[];
}

export const defaults: Generator<Facts> = {
  name: 'defaults',
  summary: 'An accessor for each `DefaultKey` of a `UserDefaults` subclass',
  example:
    'class Settings: UserDefaults {\n    static let keys = [DefaultKey("volume", type: .int, options: .write)]\n}',
  kinds: ['class'],
  members: [ACCESSORS],
  fits: ({ hierarchy }, type) => (defaultKeysOf(hierarchy.of(type)).length > 0 ? 'fits' : 'no'),
  isRequired: (context, type) =>
    context.hierarchy.foreignRoot(type) === 'UserDefaults' && lacksAccessors(context, type),
  needsRuntime: () => true,

  facts(context, type) {
    const keys = keysToGenerate(context, type);
    refuseUnusable(keys);
    const accessors = keys.map((key): Accessor => {
      const { name, scope, options, fallback } = key;
      return {
        name: accessorName(key),
        keys: [[(scope ? `${scope}.` : '') + (options.includes('api') ? inCase(name, 'upper') : name)]],
        type: key.type,
        options,
        fallback: fallback === undefined ? undefined : defaultIn(context, type, fallback),
        branches: branchesOf(key.conditions),
      };
    });
    return { typeName: { swift: qualifiedCodeName(type) }, accessors };
  },

  write({ typeName, accessors }) {
    const shadowed = new Set(accessors.map(({ name }) => name));
    const body = forEach(accessors, (each, index) => [...(index > 0 ? [''] : []), ...accessor(each, shadowed)]);
    return [{ kind: ACCESSORS, access: '', header: `extension ${typeName.swift}`, marker: '', body, tail: undefined }];
  },
};

/** The names of the properties that a person wrote in the type and its extensions. */
function handWrittenNames(context: Context, type: Located): Set<string> {
  const isGenerated = (part: Located) =>
    context.generated(type).some(({ kind, holder }) => kind === ACCESSORS && holder === part);
  const members = context.hierarchy
    .of(type)
    .parts.flatMap((part) => (isGenerated(part) ? [] : part.declaration.members));
  return new Set(
    members
      .filter(({ keyword, modifiers }) => keyword === 'var' && !modifiers.includes('static'))
      .map(({ name }) => name),
  );
}

function lacksAccessors(context: Context, type: Located): boolean {
  const keys = defaultKeysOf(context.hierarchy.of(type)).filter(
    (key): key is DefaultKey => !(key instanceof SourceProblem) && !key.options.includes('manual'),
  );
  const written = handWrittenNames(context, type);
  return keys.length > 0 && !keys.some((key) => written.has(accessorName(key)));
}

export function keysToGenerate(context: Context, type: Located): DefaultKey[] {
  const written = handWrittenNames(context, type);
  return defaultKeysOf(context.hierarchy.of(type)).flatMap((key) => {
    if (key instanceof SourceProblem) throw key;
    return key.options.includes('manual') || written.has(accessorName(key)) ? [] : [key];
  });
}

/** Properties that every `NSObject` or `UserDefaults` has, and names that no property can be reached by. */
const TAKEN = /^(?:description|debugDescription|hash|hashValue|superclass|volatileDomainNames|self|_+)$/;

function refuseUnusable(keys: readonly DefaultKey[]): void {
  const seen = new Map<string, DefaultKey>();
  for (const key of keys) {
    if (TAKEN.test(accessorName(key))) {
      const remedy = 'Rename the key, or make it `.manual`';
      throw new SourceProblem(key.offset, `an accessor cannot be named \`${accessorName(key)}\`. ${remedy}`);
    }
    const twin = seen.get(accessorName(key));
    if (twin && canCoexist(twin.conditions, key.conditions)) {
      throw new SourceProblem(
        key.offset,
        `two keys would have the accessor \`${accessorName(key)}\`. Rename one, or make it \`.manual\``,
      );
    }
    seen.set(accessorName(key), key);
  }
}

/** `default:` takes any value, also one that is not yet of the accessor's type. */
function typedDefault(type: DefaultKey['type'], fallback: string): string {
  if (type === 'url' && /^#*"/.test(fallback)) return `URL(string: ${fallback})!`;
  if (type === 'url' && /^URL\(string:.*"\)$/.test(fallback)) return `${fallback}!`;
  if (type === 'any' && fallback.startsWith('[')) {
    const isDictionary = splitOutside(inside(tokenize(fallback), 0), ':').length > 1 || fallback === '[:]';
    return `${fallback} as ${isDictionary ? '[String: Any]' : '[Any]'}`;
  }
  return type === 'any' && fallback.startsWith('.') ? `Date${fallback}` : operand(fallback);
}

function accessor(key: Accessor, shadowed: ReadonlySet<string>): Lines {
  const { name, options } = key;
  const fallback = key.fallback?.swift;
  const [type, reader] = KINDS[key.type];
  const forKey = `forKey: ${literal(key.keys[0][0])}`;
  const call = (method: string) => `${shadowed.has(method) ? 'self.' : ''}${method}`;
  const object = `${call('object')}(${forKey})`;
  const optional = fallback === undefined && reader === undefined;

  let value = key.type === 'any' ? object : `${object} as? ${type}`;
  if (key.type === 'url') value = `(${object} as? String).flatMap { URL(string: $0) }`;
  if (reader) value = `${call(reader)}(${forKey})`;
  if (fallback !== undefined) {
    const given = typedDefault(key.type, fallback);
    value = reader ? `${object} == nil ? ${given} : ${value}` : `${value} ?? ${given}`;
  }
  const stored = key.type === 'url' ? `newValue${optional ? '?' : ''}.absoluteString` : 'newValue';
  const getter = [`return ${value}`];
  const header = `${options.includes('objc') ? '@objc ' : ''}public var ${identifier(name)}: ${type}${optional ? '?' : ''}`;
  if (!options.includes('write')) return block(header, getter);
  return block(header, [...block('get', getter), ...block('set', [`${call('set')}(${stored}, ${forKey})`])]);
}
