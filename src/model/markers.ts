// The comments that show which code is generated.
import type { Declaration, TypeDeclaration } from '../swift/outline.js';
import type { Token } from '../swift/tokens.js';
import { perFile, type SourceFile } from './source-file.js';

export const GENERATED = '// Generated';
export const GENERATED_INIT = '// Generated Init';
export const GENERATED_MEMBERWISE = '// Generated Init (memberwise)';
export const CUSTOM_CODE = '// Add custom code after this comment';
export const OUTLETS_BEGIN = '// Begin outlet asserts';
export const OUTLETS_END = '// End outlet asserts';
export const ACCESSORS = '// MARK: - Generated accessors';

/** Formatters turn a comment above a declaration into `///`, and change the spaces after the slashes. */
export const plainComment = (comment: string) => comment.replace(/^\/\/\/?\s*/, '// ').trimEnd();

const MARKER = /(\s*)(\/\/\/?[ \t]*Generated(?: Init(?: \(memberwise\))?)?)[ \t]*(?=[\r\n]|\/\/)/y;

const hasStamps = perFile(({ text }: SourceFile) => text.includes('flycode fingerprint'));

/** The marker after a member's opening brace. In stamped code a formatter may have moved it to the next line. */
export function markerOf(file: SourceFile, { body }: Declaration): string | undefined {
  if (!body) return undefined;
  MARKER.lastIndex = body.start + 1;
  const [, space = '', marker] = MARKER.exec(file.text) ?? [];
  return marker !== undefined && (hasStamps(file) || !/[\r\n]/.test(space)) ? plainComment(marker) : undefined;
}

/** False where a file is certain to have no marker and no stamp. */
export const hasMarkers = perFile(({ text }: SourceFile) => /Generated|outlet asserts|flycode fingerprint/.test(text));

const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*)*/y;

/** By the offset of the code that follows each. */
const accessorsMarkers = perFile(({ text, outline }: SourceFile) => {
  const markers = new Map<number, Token>();
  // Core Data's generated classes have much the same comment.
  if (!/DefaultKey|flycode fingerprint = v\d+ \S*defaults/.test(text)) return markers;
  for (const comment of outline.comments.filter((each) => plainComment(each.text) === ACCESSORS)) {
    SPACE_AND_COMMENTS.lastIndex = comment.end;
    if (SPACE_AND_COMMENTS.test(text)) markers.set(SPACE_AND_COMMENTS.lastIndex, comment);
  }
  return markers;
});

/** The comment that marks an extension as the accessors of a `UserDefaults` subclass. */
export const accessorsMarker = (file: SourceFile, extension: TypeDeclaration): Token | undefined =>
  accessorsMarkers(file).get(extension.start);

const STAMP = /^\/\/\/?\s*flycode fingerprint\s*=/;

export const stampComments = ({ comments }: TypeDeclaration) => comments.filter(({ text }) => STAMP.test(text));

/** The names in a stamp, whatever its version and whether or not the rest can be read. */
export function stampedNames(stamp: Token): string[] {
  return /=\s*v\d+\s+([\w,-]+)/.exec(stamp.text)?.[1]?.split(',') ?? [];
}
