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
import { formOf, hasKeys, isCodedByStandardLibrary } from './form.js';

/** The extension that makes a generic type Codable only where its arguments are. */
export const codableExtension = ({ hierarchy }: Context, type: Located) =>
  conditionalExtension(hierarchy, type, ['Decodable', 'Encodable']);

/** A generic type may adopt each protocol in an extension of its own, under another `where` clause. */
export function hasSplitConformance({ hierarchy }: Context, type: Located): boolean {
  const { protocols } = hierarchy.of(type);
  const adopted = ['Decodable', 'Encodable'].filter((name) => protocols.has(name));
  return new Set(adopted.map((name) => conditionalExtension(hierarchy, type, [name]))).size > 1;
}

/** `protocol` is the one that the member serves. A member that serves both stands where both can see it. */
function place(context: Context, type: Located, protocol?: string): Located {
  const extension = hasSplitConformance(context, type)
    ? protocol && conditionalExtension(context.hierarchy, type, [protocol])
    : codableExtension(context, type);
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
  isWanted(context, type, isGenerated) {
    const { hierarchy } = context;
    if (context.once(isCodedByStandardLibrary, type)) return false;
    return isGenerated || conforms(hierarchy, type, protocol) || !isCodable(hierarchy, type);
  },
});

export const DECODE: MemberKind = {
  id: 'decode',
  matches: signature(['init(from:)'], 'Decoder'),
  ...half('Decodable'),
  existentials: ['Decoder'],
  isInitializer: true,
  replacesSynthesized: true,
  place(context, type) {
    const holder = place(context, type, 'Decodable');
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
  place: (context, type) => place(context, type, 'Encodable'),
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
