import { valueWordsIn } from '../../model/coding-directive.js';
import { isCodable } from '../../model/conformance.js';
import { ignores } from '../../model/property-directive.js';
import type { Located } from '../../model/source-file.js';
import { cast } from '../cast/index.js';
import { adoptsWhenAsked, isSupplied } from '../conformance.js';
import type { Context, Generator } from '../generator.js';
import { addsProperty, lacksRequiredInit } from '../selection.js';
import { type CodableFacts, codableFacts } from './facts.js';
import { codingWords, directiveToKeepData, hasRawValue, isAboutKeys, isDirected, wasGenerated } from './form.js';
import { conformanceMarks, markedProtocols } from './isolation.js';
import { CODED_AS, CODING_KEYS, DECODE, ENCODE } from './members.js';
import { misplacedDirective } from './misplaced.js';
import { whySkipped } from './skip.js';
import { whyNotTakenOver } from './takeover.js';
import { writeMembers } from './write.js';

export const codable: Generator<CodableFacts> = {
  name: 'codable',
  summary: '`init(from:)`, `encode(to:)` and `CodingKeys`',
  example: 'struct Person: Codable {\n    let name: String //! = "Anonymous" "full_name"\n}',
  kinds: ['class', 'struct', 'enum'],
  members: [DECODE, ENCODE, CODING_KEYS, CODED_AS],
  fits({ hierarchy }, type) {
    if (!isCodable(hierarchy, type)) return 'whenAlone';
    // An enum's JSON would change, so with other types in the file it has to be named.
    return type.declaration.keyword === 'enum' ? 'whenChosen' : 'fits';
  },
  whySkipped,
  isNeededInSubclass: (context, type, others) =>
    context.hierarchy.of(type).directives.superKey !== undefined ||
    addsProperty(context, type, (directive, { keyword }) => keyword === 'let' || !ignores(directive, 'coding')) ||
    lacksRequiredInit(context, type, DECODE, others),
  isImplied: (context, type, others) => !others.has(cast.name) && hasDirective(context, type, others.size > 0),
  takesOver: (context, type, options) => whyNotTakenOver(context, type, options) === undefined,
  adopts: (context, type) => markedProtocols(context, type, adoptsWhenAsked(context, type, codable, 'Codable')),
  amends: conformanceMarks,
  directivesToAdd: (context, type) => [directiveToKeepData(context, type)?.text ?? []].flat(),
  misplacedDirective: (context, type, options) => misplacedDirective(context, type, codable, options),
  warnings: changeOfData,
  needsRuntime: ({ declaration }, { style }) => style === 'zcode' && declaration.keyword !== 'enum',

  facts: (context, type, options, custom) => codableFacts(context, type, codable, options, custom),
  write: writeMembers,
};

function hasDirective(context: Context, type: Located, isManaged: boolean): boolean {
  const { hierarchy } = context;
  const { keyword } = type.declaration;
  const words = codingWords(context, type).filter(({ isSpaced }) => isManaged || !isSpaced);
  const isSaid = words.length > 0 || (keyword !== 'enum' && isDirected(context, type));
  const hasCase = keyword !== 'enum' && hierarchy.directivesOf(type.file).options.case !== undefined;
  if (keyword === 'actor' || (!isSaid && !hasCase) || !isCodable(hierarchy, type)) return false;
  const handWritten = context.handWritten(type);
  if (isSaid) return [DECODE, ENCODE].some((kind) => kind.isWanted?.(context, type, false) && !handWritten.has(kind));
  // A `case` line changes keys, so it is no reason to take over a type that is coded without any.
  return (
    !hasRawValue(context, type) &&
    [DECODE, ENCODE].every((kind) => !isSupplied(context, type, kind) && !handWritten.has(kind))
  );
}

/** These words were once ordinary comments, so a type may have had one all along with no effect. */
function changeOfData(context: Context, type: Located): string[] {
  const { generate, superKey, certain } = context.hierarchy.of(type).directives;
  const [first] = codingWords(context, type).filter(({ word }) => word !== 'strict');
  const isOptedInAnyway =
    generate.includes(codable.name) ||
    superKey !== undefined ||
    certain.some((each) => valueWordsIn(each).length === 0 && isAboutKeys(each));
  if (!first || isOptedInAnyway || wasGenerated(context, type)) return [];
  const risk = 'Stored data and servers may depend on what it read and wrote before';
  return [`${type.declaration.qualified} is opted in by \`${first.word}\`, so its JSON changes. ${risk}`];
}
