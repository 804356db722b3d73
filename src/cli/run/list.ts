import { whyNotTakenOver } from '../../generators/index.js';
import type { Finding } from '../../finding.js';
import { reviewAll, shownPath } from '../../project/reviews.js';
import { jsonText } from '../../report/json.js';
import { findingText, printable } from '../../report/text.js';
import type { Review } from '../../review/review-whole.js';
import { locator } from '../../swift/lines.js';
import { Exit } from '../exit.js';
import { say } from '../progress.js';
import { select } from '../select.js';

const PLAIN = 'the compiler writes its coding, and `flycode regen --all` would adopt it';

function rowsOf(file: string, review: Review, all: boolean) {
  const { context, options } = review;
  const position = locator(review.file.text);
  return review.types
    .filter(({ verdict }) => all || verdict)
    .map(({ type, generators, verdict }) => ({
      file,
      line: position(type.declaration.tokens[0]?.start ?? 0).line,
      name: type.declaration.qualified,
      kind: type.declaration.keyword,
      generators,
      verdict: verdict ?? null,
      reason: verdict ? null : (whyNotTakenOver(context, type, options) ?? PLAIN),
      properties: context
        .properties(type)
        .all.map(({ name, type: written }) => ({ name, type: written?.text ?? null })),
    }));
}

export async function runList(paths: readonly string[], all: boolean, format: 'text' | 'json'): Promise<number> {
  const { selections, step } = await select(paths, 'Listing');
  const rows: ReturnType<typeof rowsOf> = [];
  const errors: Finding[] = [];
  reviewAll(selections, {
    request: {},
    step,
    fail: (finding) => errors.push(finding),
    visit(review, project) {
      for (const row of rowsOf(shownPath(project.absolute(review.file.path)), review, all)) rows.push(row);
      errors.push(...review.findings.filter(({ verdict }) => verdict === 'error'));
    },
  });
  const lines = rows.map(({ file, line, kind, name, generators, verdict, reason }) =>
    printable(
      `${file}:${line}: ${kind} ${name}: ${verdict ? `${generators.join(', ') || 'no generator'} (${verdict})` : `left alone: ${reason ?? ''}`}`,
    ),
  );
  if (format === 'json') process.stdout.write(jsonText({ types: rows }));
  else
    say(
      lines.join('\n') || (all ? 'No types.' : 'No managed types. `flycode list --all` says why each is left alone.'),
    );
  for (const finding of errors) say(findingText(finding), process.stderr);
  return errors.length > 0 ? Exit.failed : Exit.clean;
}
