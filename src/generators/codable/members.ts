// The three members of Codable, and where they go.
import { conditionalExtension, conforms, isCodable } from '../../model/conformance.js';
import { isKeysType } from '../../model/frameworks.js';
import type { Located } from '../../model/source-file.js';
import { SourceProblem } from '../../swift/problem.js';
import type { Context, MemberKind } from '../generator.js';
import { initializerOf } from '../init/plan.js';
import { keysInCode } from '../keys.js';
import { signature } from '../members.js';
import { casesInCode } from './coding-keys.js';
import { formOf, hasKeys } from './form.js';

/** The extension that makes a generic type Codable only where its arguments are. */
export const codableExtension = ({ hierarchy }: Context, type: Located) =>
  conditionalExtension(hierarchy, type, ['Decodable', 'Encodable']);

function place(context: Context, type: Located): Located {
  const extension = codableExtension(context, type);
  if (!extension) return type;
  if (extension.file === type.file && type.declaration.keyword !== 'class') return extension;
  if (context.generated(type).length > 0) return type;
  throw new SourceProblem(
    type.declaration.tokens[0]?.start ?? 0,
    'it is Codable only under a `where` clause that generated members cannot stand under. Make it a struct with that extension in this file, or write them by hand',
  );
}

/** A type that is only Decodable has no `encode`, and the other way round. */
const half = (protocol: string): Partial<MemberKind> => ({
  protocol,
  isInherited: true,
  isWanted: ({ hierarchy }, type, isGenerated) =>
    isGenerated || conforms(hierarchy, type, protocol) || !isCodable(hierarchy, type),
});

export const DECODE: MemberKind = {
  id: 'decode',
  matches: signature(['init(from:)'], 'Decoder'),
  ...half('Decodable'),
  existentials: ['Decoder'],
  isInitializer: true,
  replacesSynthesized: true,
  place(context, type) {
    const holder = place(context, type);
    return holder === type && initializerOf(context, type).usesExtension ? 'newExtension' : holder;
  },
  keysIn: keysInCode,
};

export const ENCODE: MemberKind = {
  id: 'encode',
  matches: signature(['encode(to:)'], 'Encoder'),
  ...half('Encodable'),
  existentials: ['Encoder'],
  tail: [],
  place,
};

export const CODING_KEYS: MemberKind = {
  id: 'codingKeys',
  matches: ({ keyword, name }) => isKeysType(name) && /^(?:enum|struct|typealias)$/.test(keyword),
  isAuxiliary: true,
  isWanted: (context, type) => hasKeys(formOf(context, type)),
  tail: [],
  place,
  keysIn: (code) => casesInCode(code.replace(/^[^{]*\{/, '')).map(({ key }) => key),
};

export const CODED_AS: MemberKind = {
  id: 'codedAs',
  existentials: ['Decoder', 'Encoder'],
  matches: ({ keyword, name }) => name === 'CodedAs' && /^(?:enum|struct|class|actor|typealias)$/.test(keyword),
  isAuxiliary: true,
  isWanted: ({ hierarchy }, type) =>
    [...hierarchy.of(type).directives.properties.values()].some(
      (each) => !each.flatten && (each.with ?? each.date ?? each.lenient ?? each.lossy) !== undefined,
    ),
  place,
};
