// The parts of the runtime, one for each job, and the files under runtime/ that make them.

export const PART_NAMES = ['dictionaries', 'logging', 'archives', 'codable', 'defaults'] as const;
export type PartName = (typeof PART_NAMES)[number];

interface Part {
  readonly files: readonly string[];
  /** The types and functions that it declares under names which a project may have used. */
  readonly declares: readonly string[];
  readonly needs?: PartName;
}

export const PARTS: Readonly<Record<PartName, Part>> = {
  dictionaries: {
    files: ['Models', 'Paths', 'Conversion', 'Scalar', 'Numbers', 'FoundationValues', 'ISO8601', 'Collections'],
    declares: ['JSONDictionary', 'JSONValue', 'DictionaryConvertible', 'nilEmpty'],
  },
  logging: { files: ['LogError'], declares: ['LogOwner'] },
  archives: {
    files: [
      ...['Archive', 'Methods', 'Primitives', 'Writer', 'Reader', 'Collections', 'Escapes', 'Geometry'],
      ...['SecureCoding', 'References', 'Copier'],
    ],
    declares: [],
  },
  codable: { files: ['Containers'], declares: [], needs: 'dictionaries' },
  defaults: { files: ['DefaultKey'], declares: ['DefaultKey'] },
};

/** The parts with those that they need, in the order of `PART_NAMES`. */
export const withNeeded = (parts: readonly PartName[]) =>
  PART_NAMES.filter((name) => parts.some((part) => part === name || PARTS[part].needs === name));

/** The paths under runtime/, without their ending. */
export function filesOf(parts: readonly PartName[]): string[] {
  const core = parts.some((part) => part !== 'defaults') ? ['core/Log', 'core/Containers'] : [];
  const bridge = parts.includes('dictionaries') ? 'archives/WithDictionaries' : 'archives/WithoutDictionaries';
  const own = parts.flatMap((part) => [
    ...PARTS[part].files.map((file) => `${part}/${file}`),
    ...(part === 'archives' ? [bridge] : []),
  ]);
  return [...own, ...core];
}
