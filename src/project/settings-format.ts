// What `.flycode.json` may hold. flycode.schema.json says the same to editors.
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import * as v from 'valibot';
import { KEY_CASES, keyCase, type KeyCaseName, type Options, OWNER_NAME } from '../model/options.js';
import { FlycodeError } from '../errors.js';
import { nearest } from '../spelling.js';
import { locator, type Position } from '../swift/lines.js';

const AUDIT_MODES = ['off', 'warn', 'block', 'strict'] as const;

export interface Settings {
  readonly audit?: (typeof AUDIT_MODES)[number] | undefined;
  readonly exclude?: readonly string[] | undefined;
  readonly case?: KeyCaseName | undefined;
  readonly dictionaryCase?: KeyCaseName | undefined;
  readonly emptyIsNil?: boolean | 'on' | 'off' | undefined;
  readonly logger?: boolean | 'on' | 'off' | undefined;
  readonly owner?: string | undefined;
  readonly codable?:
    { readonly adopt?: 'marked' | 'all' | undefined; readonly style?: 'swift' | 'zcode' | undefined } | undefined;
  readonly abbreviations?:
    | {
        readonly horizontal?: 'left' | 'leading' | undefined;
        readonly snippets?:
          { readonly [lang in 'swift' | 'objc']?: Readonly<Record<string, string>> | undefined } | undefined;
      }
    | undefined;
}

export const NO_SETTINGS: Settings = {};

export class SettingsError extends FlycodeError {
  constructor(
    readonly file: string,
    readonly position: Position,
    reason: string,
    subject = 'The settings',
  ) {
    super(`${subject} cannot be used: ${reason}`);
  }
}

const choice = <const Choices extends readonly string[]>(choices: Choices) =>
  v.picklist(
    choices,
    ({ input }) =>
      `must be one of ${choices.map((each) => `"${each}"`).join(', ')}. Did you mean "${nearest(typeof input === 'string' ? input : '', choices)}"?`,
  );

const notList = v.custom((input) => !Array.isArray(input), 'must be an object, in `{ }`');

function section<Entries extends v.ObjectEntries>(entries: Entries) {
  const complain = ({ expected, input }: v.BaseIssue<unknown>) =>
    expected === 'never'
      ? `is not a setting. Did you mean \`${nearest(String(input), Object.keys(entries))}\`?`
      : 'must be an object, in `{ }`';
  return v.pipe(notList, v.strictObject(entries, complain));
}

const text = v.string('must be a string');
const toggle = v.custom<boolean | 'on' | 'off'>(
  (input) => typeof input === 'boolean' || input === 'on' || input === 'off',
  'must be true or false (or "on" or "off")',
);
const snippets = v.pipe(notList, v.record(v.string(), text, 'must be an object, such as { "name": "l.Int/id" }'));

const schema = section({
  $schema: v.optional(text),
  exclude: v.optional(
    v.array(v.pipe(text, v.nonEmpty('must not be empty')), 'must be a list of globs, such as ["Vendor/**"]'),
  ),
  audit: v.optional(choice(AUDIT_MODES)),
  case: v.optional(choice(KEY_CASES)),
  dictionaryCase: v.optional(choice(KEY_CASES)),
  emptyIsNil: v.optional(toggle),
  logger: v.optional(toggle),
  owner: v.optional(v.pipe(text, v.regex(OWNER_NAME, 'must be a Swift name, such as "searchTeam"'))),
  codable: v.optional(
    section({ adopt: v.optional(choice(['marked', 'all'])), style: v.optional(choice(['swift', 'zcode'])) }),
  ),
  abbreviations: v.optional(
    section({
      horizontal: v.optional(choice(['left', 'leading'])),
      snippets: v.optional(section({ swift: v.optional(snippets), objc: v.optional(snippets) })),
    }),
  ),
});

/** `locate` gives the place of a key, where the settings come from a file. */
export function validSettings(value: unknown, file = '', locate?: (keys: (string | number)[]) => Position): Settings {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], message }] = result.issues;
  const keys = path.map(({ key }) => key as string | number);
  const [section = '', inner = ''] = String(keys[0]).split('.');
  const advice = inner ? `is not a setting. Did you mean \`"${section}": { "${inner}": … }\`?` : message;
  throw new SettingsError(
    file,
    locate?.(keys) ?? { line: 1, column: 1 },
    `${keys.length > 0 ? `\`${keys.join('.')}\`` : 'the whole'} ${advice}`,
  );
}

export function parseSettings(file: string, written: string): Settings {
  const source = written.replace(/^\uFEFF/, '');
  const position = locator(source);
  if (source.includes('\0')) throw new SettingsError(file, position(0), 'the file is not UTF-8. Save it as UTF-8');
  const errors: ParseError[] = [];
  const root = parseJson(source, errors);
  if (!root || errors.length > 0) {
    const cause =
      errors[0] &&
      printParseErrorCode(errors[0].error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
    const reason = cause ? `this is not valid JSON (${cause}). Mend it` : 'it nests too deeply. Flatten it';
    throw new SettingsError(file, position(errors[0]?.offset ?? 0), reason);
  }
  return validSettings(getNodeValue(root), file, (keys) => {
    const node = findNodeAtLocation(root, keys);
    return position((node?.parent?.type === 'property' ? node.parent : node)?.offset ?? 0);
  });
}

/** JSON with comments and trailing commas. The parser calls itself for each bracket, and may run out of stack. */
function parseJson(source: string, errors: ParseError[]): Node | undefined {
  try {
    return parseTree(source, errors, { allowTrailingComma: true });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** By default the hook only prints, so that an upgrade stops no commit that went through before. */
export const auditMode = ({ audit }: Settings) => audit ?? 'warn';

const isOn = (value: Settings['logger']) => (value === undefined ? undefined : value === true || value === 'on');

function optionsOf(settings: Settings): Options {
  return {
    case: settings.case && keyCase(settings.case),
    dictionaryCase: settings.dictionaryCase && keyCase(settings.dictionaryCase),
    emptyIsNil: isOn(settings.emptyIsNil),
    logger: isOn(settings.logger),
    owner: settings.owner,
    style: settings.codable?.style,
  };
}

/** The part of a review's request that the settings decide. */
export const requestOf = (settings: Settings, all = false) => ({
  options: optionsOf(settings),
  all: all || settings.codable?.adopt === 'all',
});
