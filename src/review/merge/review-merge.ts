// Reviews a file that a merge has stopped at, with its conflict markers or after a person has removed them.
import type { Finding } from '../../finding.js';
import type { MemberKind } from '../../generators/generator.js';
import { type MergeVersions, type ProjectFiles, type SourceFile, sourceFile } from '../../model/source-file.js';
import { locator } from '../../swift/lines.js';
import { SourceProblem } from '../../swift/problem.js';
import { fileFinding, type Request, type Review, reviewWhole } from '../review-whole.js';
import { branchTextsOf } from './branches.js';
import { sidesOf } from './conflict-markers.js';
import { isMixOfBranches, isMixOfToday, isSubsequence } from './edits-in-merge.js';
import { withMarkersBack } from './kept-both.js';
import { mixedTypes, resolve } from './resolve.js';
import { linesIn } from './three-way.js';
import { typeKey, typeNamed, versionOf } from './version.js';

interface Branches {
  readonly ours: Review;
  readonly theirs: Review;
  readonly base: Review | undefined;
}

type Look = (text: string) => Review;

function branchesOf({ ours, theirs, base }: MergeVersions, look: Look): Branches {
  return { ours: look(ours), theirs: look(theirs), base: base === undefined ? undefined : look(base) };
}

const membersOf = (review: Review | undefined, key: string) => [
  ...((review && typeNamed(review, key))?.subject?.existing.values() ?? []),
];

/** Whether a type's generated code holds nothing but what the branches generated, and all of that. */
function isUnedited(review: Review, key: string, branches: Branches): boolean {
  if ([branches.ours, branches.theirs].some((branch) => typeNamed(branch, key)?.verdict === 'edited')) return false;
  const on = (branch: Review | undefined, { id }: MemberKind) =>
    membersOf(branch, key).find(({ kind }) => kind.id === id);
  return membersOf(review, key).every((member) => {
    const { kind } = member;
    return isMixOfBranches(member, {
      ours: on(branches.ours, kind),
      theirs: on(branches.theirs, kind),
      base: on(branches.base, kind),
    });
  });
}

/** Undefined unless a person has kept both sides of every conflict, and the merge needs no further choice. */
function reviewKeptBoth(file: SourceFile, texts: MergeVersions, projectFiles: ProjectFiles, request: Request) {
  const marked = withMarkersBack(file.text, texts);
  if (marked === undefined) return undefined;
  const conflicted = sourceFile(file.path, marked);
  const review = reviewConflict(conflicted, projectFiles, { ...request, write: true });
  if (review.remaining.length > 0 || review.text === marked) return undefined;
  const ownLines = versionOf(review).lines.filter((line) => line.trim() !== '' && !line.includes('\0'));
  const keepsTheirOrder = isSubsequence(ownLines, linesIn(file.text));
  if (!keepsTheirOrder) return undefined;
  const findings = review.findings.map((finding) => movedTo(file.text, conflicted, finding));
  return { ...review, findings, text: request.write ? review.text : file.text };
}

/** A person may have kept one side of each conflict, or both. What looks like a hand edit or damage is then neither. */
export function reviewAfterChoice(review: Review, projectFiles: ProjectFiles, request: Request): Review {
  const { file } = review;
  const texts = branchTextsOf(file, projectFiles);
  if (!texts) return review;
  const keptBoth = reviewKeptBoth(file, texts, projectFiles, request);
  if (keptBoth) return keptBoth;
  const branches = branchesOf(texts, (text) =>
    reviewWhole(sourceFile(file.path, text), projectFiles, { options: request.options }),
  );
  const edited = review.types.filter(({ verdict }) => verdict === 'edited').map(({ type }) => typeKey(type));
  const mixed = edited.filter((key) => isUnedited(review, key, branches));
  return reviewWhole(file, projectFiles, { ...request, isMixed: (type) => mixed.includes(typeKey(type)) });
}

/** A finding about another text of the file, at the line that says the same in this one. */
function movedTo(text: string, from: SourceFile, finding: Finding): Finding {
  const lines = from.text.split(/\r\n?|\n/);
  const wanted = lines[finding.line - 1];
  const nth = lines.slice(0, finding.line - 1).filter((line) => line === wanted).length;
  const places = text.split(/\r\n?|\n/).flatMap((line, index) => (line === wanted ? index + 1 : []));
  return { ...finding, line: places[nth] ?? places[0] ?? 1 };
}

function ownConflict(file: SourceFile, cause = ''): Finding {
  const remedy = 'Resolve what is in conflict, keeping one side or both, and run `flycode regen`';
  return fileFinding(
    file,
    new SourceProblem(
      file.outline.conflicts[0] ?? 0,
      `it has a merge conflict outside generated code${cause}. ${remedy}`,
    ),
  );
}

export function reviewConflict(file: SourceFile, projectFiles: ProjectFiles, request: Request): Review {
  const asked = new Set<string>();
  const look: Look = (text) => {
    const review = reviewWhole(sourceFile(file.path, text), projectFiles, { options: request.options });
    for (const key of review.asked) asked.add(key);
    return review;
  };
  const sides = sidesOf(file);
  const [ours, theirs] = [look(sides?.ours ?? file.text), look(sides?.theirs ?? file.text)];
  const leave = (findings: readonly Finding[]): Review => {
    const types = ours.types.map((each) =>
      each.verdict ? { ...each, verdict: findings[0]?.verdict ?? each.verdict } : each,
    );
    return { ...ours, types, asked, findings, remaining: findings, text: file.text };
  };
  if (![ours, theirs].some(({ types, findings }) => findings.length > 0 || types.some(({ verdict }) => verdict)))
    return leave([]);
  if (!sides) return leave([ownConflict(file)]);

  const texts = branchTextsOf(file, projectFiles);
  const branches = texts && branchesOf(texts, look);
  const base = branches?.base ?? (sides.base === undefined ? undefined : look(sides.base));
  const versions = {
    ours: versionOf(ours),
    theirs: versionOf(theirs),
    base: base && !base.file.outline.damage ? versionOf(base) : undefined,
  };
  const mixed = mixedTypes(versions);
  const isMixed = ({ type }: Finding) => type === null || [...mixed].some((key) => key.startsWith(`${type} `));
  const resolution = [ours, theirs].some((side) => side.file.outline.damage)
    ? undefined
    : resolve(sides, versions, projectFiles, request);
  const obstacle = resolution?.review.remaining.find(isMixed);
  if (!resolution || obstacle) return leave([ownConflict(file, obstacle && ` (${obstacle.message})`)]);
  const { review, text, hasConflicts } = resolution;

  const isAsToday = (key: string) => {
    const today = typeNamed(review, key)?.subject;
    const members = [ours, theirs].flatMap((side) => membersOf(side, key));
    return (
      today &&
      members.every(({ kind }) =>
        isMixOfToday(
          members.filter((each) => each.kind.id === kind.id),
          today,
        ),
      )
    );
  };
  for (const key of request.force ? [] : mixed) {
    const side = [ours, theirs].find(
      (each) =>
        typeNamed(each, key)?.verdict === 'edited' && !(branches ? isUnedited(each, key, branches) : isAsToday(key)),
    );
    const finding = side?.findings.find(
      ({ type, verdict }) => verdict === 'edited' && key.startsWith(`${type ?? ''} `),
    );
    if (side && finding) return leave([movedTo(file.text, side.file, finding)]);
  }

  const newText = request.write ? text : file.text;
  const others = review.findings
    .filter((finding) => !isMixed(finding))
    .map((finding) => movedTo(file.text, review.file, finding));
  const remaining = review.remaining.map((finding) => movedTo(newText, review.file, finding));
  const resolved = { ...review, asked: new Set([...asked, ...review.asked]), text: newText };
  if (hasConflicts) {
    const found = ownConflict(file, mixed.size > 0 ? ', and `flycode regen` takes the generated code out of it' : '');
    // With nothing generated in conflict, the file stays as it is until a person has decided.
    if (mixed.size === 0) return leave([found]);
    const left = ownConflict(sourceFile(file.path, text));
    return {
      ...resolved,
      findings: [found],
      remaining: [{ ...left, message: left.message.replace('was left alone', 'is not done') }],
    };
  }
  const line = locator(file.text)(file.outline.conflicts[0] ?? 0).line;
  const names = review.types
    .filter(({ type }) => mixed.has(typeKey(type)))
    .map(({ type }) => type.declaration.qualified);
  const conflicts = (names.length > 0 ? names : [null]).map((name): Finding => {
    const message = `${name ?? 'The file'} has a merge conflict that regenerating resolves`;
    return { file: file.path, line, type: name, verdict: 'conflict', message, diff: [] };
  });
  const types = review.types.map((each) =>
    mixed.has(typeKey(each.type)) ? { ...each, verdict: 'conflict' as const } : each,
  );
  return { ...resolved, types, findings: [...conflicts, ...others], remaining };
}
