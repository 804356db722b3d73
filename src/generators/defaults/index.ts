import { plainComment } from '../../model/markers.js';
import { inCase } from '../../model/options.js';
import { type Located, perFile, type SourceFile } from '../../model/source-file.js';
import { canCoexist } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { defaultIn, qualifiedCodeName } from '../facts.js';
import type { Context, Generator, MemberKind } from '../generator.js';
import { keysInCode } from '../keys.js';
import { branchesOf, type Code, forEach } from '../lines.js';
import { type Accessor, accessor } from './accessor.js';
import { accessorName, type DefaultKey, defaultKeysOf, UnreadableKey } from './keys.js';
import { strayKey } from './stray-keys.js';

const HEADING = '// MARK: - Generated accessors';
const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*)*/y;

/** The offsets of the code that follows each heading. */
const headedOffsets = perFile(({ text, outline }: SourceFile) => {
  // Core Data's generated classes have much the same comment.
  if (!/DefaultKey|UserDefaults|flycode fingerprint = v\d+ \S*defaults/.test(text)) return [];
  return outline.comments
    .filter((comment) => plainComment(comment.text) === HEADING)
    .map(
      ({ end }) => ((SPACE_AND_COMMENTS.lastIndex = end), SPACE_AND_COMMENTS.test(text), SPACE_AND_COMMENTS.lastIndex),
    );
});

const ACCESSORS: MemberKind = {
  id: 'defaults',
  heading: HEADING,
  // The keys may stand in an extension in another file.
  signs: /DefaultKey|UserDefaults\b(?<=\bclass\s+\w+\s*:\s*(?:Foundation\.)?UserDefaults)/,
  findGenerated: ({ file, declaration }) =>
    declaration.keyword === 'extension' && headedOffsets(file).includes(declaration.start) ? [declaration] : [],
  keysIn: keysInCode,
};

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
  strayRequest: strayKey,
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
  const all = defaultKeysOf(context.hierarchy.of(type));
  const keys = all.filter(
    (key): key is DefaultKey => !(key instanceof SourceProblem) && !key.options.includes('manual'),
  );
  const written = handWrittenNames(context, type);
  if (keys.length > 0) return !keys.some((key) => written.has(accessorName(key)));
  // With no key that can be read, accessors by hand show that nobody is waiting for generated ones.
  return all.some((key) => key instanceof UnreadableKey && key.isMeantForFlycode) && written.size === 0;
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
