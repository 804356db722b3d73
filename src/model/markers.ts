// The comments that show which code is generated.
import type { Declaration, TypeDeclaration } from '../swift/outline.js';
import type { Token } from '../swift/tokens.js';
import { perFile, type SourceFile } from './source-file.js';

export const GENERATED = '// Generated';
export const GENERATED_INIT = '// Generated Init';
export const GENERATED_MEMBERWISE = '// Generated Init (memberwise)';
export const CUSTOM_CODE = '// Add custom code after this comment';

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

const STAMP = /^\/\/\/?\s*flycode fingerprint\s*=/;

export const stampComments = ({ comments }: TypeDeclaration) => comments.filter(({ text }) => STAMP.test(text));

/** The names in a stamp, whatever its version and whether or not the rest can be read. */
export function stampedNames(stamp: Token): string[] {
  return /=\s*v\d+\s+([\w,-]+)/.exec(stamp.text)?.[1]?.split(',') ?? [];
}
