// Zcode's manual has people assign ignored properties in the middle of generated code. Such statements are theirs.
import { type Entity, needsValue } from '../model/entity.js';
import type { SourceFile } from '../model/source-file.js';
import type { Existing } from '../generators/existing.js';
import { looksGenerated } from '../fingerprint/zcode/generated-lines.js';
import { lineEnd, lineStart, splitLines, startsLine } from '../swift/lines.js';
import { statementsIn } from '../swift/outline.js';
import { bare, tokenize } from '../swift/tokens.js';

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
export function handAssignments({ text, outline }: SourceFile, entity: Entity, member: Existing): string[] {
  const { keyword, body } = member.declaration;
  const ignored = entity.properties.filter(
    ({ directive }) => directive.ignore === 'all' || (directive.ignore && member.id === 'dictionaryInit'),
  );
  if (keyword !== 'init' || !body || ignored.length === 0) return [];
  const { members: statements, comments } = statementsIn(
    text,
    outline.braces,
    body.start + 1,
    member.start + member.generated.length,
  );
  const lifted: string[] = [];
  for (const statement of statements.toReversed()) {
    const code = text.slice(statement.start, statement.end);
    const assigned = ignored.filter(({ name }) => assignedNames(code).includes(name));
    const wasGenerated = splitLines(code).every(looksGenerated) && !assigned.some(needsValue);
    const isLocal = /^(?:let|var)$/.test(statement.keyword) && statement.name !== 'container';
    const isUsed = isLocal && lifted.some((lines) => tokenize(lines).some((token) => token.text === statement.name));
    if (!isUsed && (assigned.length === 0 || wasGenerated)) continue;
    let start = statement.start;
    for (const comment of comments.toReversed()) {
      if (comment.end <= start && startsLine(text, comment.start) && text.slice(comment.end, start).trim() === '')
        start = comment.start;
    }
    const hasNote = text.slice(statement.end, lineEnd(text, statement.end)).trimStart().startsWith('//');
    lifted.unshift(
      text.slice(
        startsLine(text, start) ? lineStart(text, start) : start,
        hasNote ? lineEnd(text, statement.end) : statement.end,
      ),
    );
  }
  return lifted;
}
