// Zcode's manual has people assign ignored properties in the middle of generated code. Such statements are theirs.
import { needsValue } from '../model/property.js';
import type { Existing } from '../generators/existing.js';
import { looksGenerated } from '../fingerprint/zcode/generated-lines.js';
import { lineEnd, lineStart, splitLines, startsLine } from '../swift/lines.js';
import { statementsIn } from '../swift/outline.js';
import { bare, tokenize } from '../swift/tokens.js';
import { memberOf, type Subject } from './subject.js';

function assignedNames(code: string): string[] {
  const tokens = tokenize(code);
  return tokens.flatMap((token, index) => {
    const isAssigned = token.kind === 'word' && tokens[index + 1]?.text === '=' && tokens[index + 2]?.text !== '=';
    const before = tokens[index - 1]?.text ?? '';
    return isAssigned && (before === '.' ? tokens[index - 2]?.text === 'self' : !/^(?:let|var)$/.test(before))
      ? bare(token.text)
      : [];
  });
}

/** The whole lines of each such statement of an initializer, with its comments and the locals that it uses. */
export function handAssignments(subject: Subject, member: Existing): string[] {
  const { text, outline } = subject.type.file;
  const { keyword, body } = member.declaration;
  const isAssigned = (name: string) =>
    memberOf(subject, member.kind)?.body.some((each) => typeof each !== 'string' && each.property === name);
  const ignored = subject.context
    .properties(subject.type)
    .all.filter(({ name, directive }) => directive.ignore && !isAssigned(name));
  if (keyword !== 'init' || !body || ignored.length === 0) return [];
  const { members: statements, comments } = statementsIn(
    text,
    outline.braces,
    body.start + 1,
    member.start + member.generated.length,
  );
  const moved: string[] = [];
  for (const statement of statements.toReversed()) {
    const code = text.slice(statement.start, statement.end);
    const assigned = ignored.filter(({ name }) => assignedNames(code).includes(name));
    const wasGenerated = splitLines(code).every(looksGenerated) && !assigned.some(needsValue);
    const isLocal = /^(?:let|var)$/.test(statement.keyword) && statement.name !== 'container';
    const isUsed = isLocal && moved.some((lines) => tokenize(lines).some((token) => token.text === statement.name));
    if (!isUsed && (assigned.length === 0 || wasGenerated)) continue;
    let start = statement.start;
    for (const comment of comments.toReversed()) {
      if (comment.end <= start && startsLine(text, comment.start) && text.slice(comment.end, start).trim() === '')
        start = comment.start;
    }
    const hasNote = text.slice(statement.end, lineEnd(text, statement.end)).trimStart().startsWith('//');
    moved.unshift(
      text.slice(
        startsLine(text, start) ? lineStart(text, start) : start,
        hasNote ? lineEnd(text, statement.end) : statement.end,
      ),
    );
  }
  return moved;
}
