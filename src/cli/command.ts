import type { CommandModule } from 'yargs';

/** Infers a handler's arguments from its builder. A handler imports its work, so that other commands do not load it. */
export function command<Arguments>(module: CommandModule<object, Arguments>): CommandModule<object, Arguments> {
  return module;
}

export const PATHS = {
  type: 'string',
  array: true,
  describe: 'Files and folders (default: the current folder)',
} as const;

/** The paths, with those after `--`, which may start with a dash. */
export function pathsOf(options: {
  readonly paths?: readonly string[] | undefined;
  readonly '--'?: unknown;
}): string[] {
  return [...(options.paths ?? []), ...(Array.isArray(options['--']) ? options['--'].map(String) : [])];
}

/** Where an option is given twice, the later one holds. */
export const last = <Value>(value: Value | Value[]) => (Array.isArray(value) ? (value.at(-1) as Value) : value);

const FORMATS = ['text', 'json', 'github', 'xcode', 'sarif'] as const;

export const FORMAT = {
  choices: FORMATS,
  default: 'text',
  coerce: last<(typeof FORMATS)[number]>,
  requiresArg: true,
  describe: 'How to print the findings',
} as const;
