// An `==` at the top level of a file is adopted as the member that it could have been.
import { adoptsAny, EQUATABLE_PROTOCOLS, freeOperatorOf, OPERATOR } from '../generators/equality/members.js';
import { equatable } from '../generators/equatable.js';
import { layoutOf } from '../model/layout.js';
import { type SourceFile, sourceFile } from '../model/source-file.js';
import { atEndOf } from '../review/insert.js';
import { applyEdits, removal } from '../swift/edits.js';
import { splitLines } from '../swift/lines.js';
import type { Declaration } from '../swift/outline.js';
import { parametersOf } from '../swift/signatures.js';
import { spell } from '../swift/tokens.js';
import { stop, type Subject } from './group.js';

/** The function by which the type is `Equatable`, where that is none of its members. */
export function freeOperator({ context, type }: Subject): Declaration | undefined {
  const { keyword, qualified } = type.declaration;
  const found = equatable.kinds.includes(keyword) ? freeOperatorOf(type) : undefined;
  const isItsOwn = found && parametersOf(found).every((each) => spell(each.type) === qualified);
  const isItsEquality = () => adoptsAny(context, type, EQUATABLE_PROTOCOLS) && !context.handWritten(type).has(OPERATOR);
  return isItsOwn && isItsEquality() ? found : undefined;
}

/** The file with that function, and the comment lines above it, at the end of the type. */
export function withOperatorInside({ type }: Subject, operator: Declaration): SourceFile {
  const { path, text } = type.file;
  if (operator.conditions.length > 0) stop(operator, 'this function stands under `#if`');
  const before = text.slice(0, operator.start);
  const comments = /(?:^\/\/(?!!| MARK).*\r?\n)+(?![^])/m.exec(before)?.[0] ?? '';
  const start = operator.start - comments.length;
  const keyword = operator.tokens[0]?.start ?? operator.signatureStart;
  const member = `${text.slice(start, keyword)}static ${text.slice(keyword, operator.end)}`;
  const { newline, indent } = layoutOf(type.file, type.declaration);
  const indented = splitLines(member).join(newline + indent);
  return sourceFile(path, applyEdits(text, [removal(text, start, operator.end, true), ...atEndOf(type, [indented])]));
}
