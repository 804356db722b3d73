// A merge conflict lies only in generated code if regenerating each side gives one and the same file.
import { type Located, type SourceFile, sourceFile, type ProjectFiles } from '../model/source-file.js';
import type { Finding } from '../finding.js';
import { locator, nextLine } from '../swift/lines.js';
import { SourceProblem } from '../swift/problem.js';
import { tokenize } from '../swift/tokens.js';
import { fileFinding, type Request, type Review, reviewWhole } from './review-whole.js';

interface Side {
  readonly file: SourceFile;
  /** Each conflict: where it is in this side's text, and where it starts and ends in the file. */
  readonly hunks: readonly {
    readonly start: number;
    readonly end: number;
    readonly marker: number;
    readonly after: number;
  }[];
}

/** Undefined where the markers are not whole. */
function sideOf({ path, text, outline }: SourceFile, side: 'ours' | 'theirs'): Side | undefined {
  const hunks = [];
  let [result, at] = ['', 0];
  for (const marker of outline.conflicts) {
    if (marker < at) continue;
    const width = /^<+/.exec(text.slice(marker, marker + 200))?.[0].length ?? 7;
    const find = (char: string, from: number) => {
      const pattern = new RegExp(`^[${char}]{${width}}(?: .*)?$`, 'gm');
      pattern.lastIndex = from;
      return pattern.exec(text)?.index;
    };
    const oursEnd = find('|=', marker);
    const middle = find('=', marker);
    const closing = middle === undefined ? undefined : find('>', middle);
    if (oursEnd === undefined || middle === undefined || closing === undefined) return undefined;
    result += text.slice(at, marker);
    const start = result.length;
    result +=
      side === 'ours' ? text.slice(nextLine(text, marker), oursEnd) : text.slice(nextLine(text, middle), closing);
    at = nextLine(text, closing);
    hunks.push({ start, end: result.length, marker, after: at });
  }
  return { file: sourceFile(path, result + text.slice(at)), hunks };
}

function markerIn({ hunks }: Side, review: Review, type: Located): number | undefined {
  const parts = review.context.hierarchy.of(type).parts.filter(({ file }) => file === type.file);
  return hunks.find(({ start, end }) =>
    parts.some(({ declaration }) => start < declaration.end && end > declaration.start),
  )?.marker;
}

/** A finding of one side, at its line in the file that has the markers. */
function inFile(file: SourceFile, side: Side, finding: Finding): Finding {
  const [inSide, inWhole] = [locator(side.file.text), locator(file.text)];
  const above = side.hunks.findLast(({ end }) => inSide(end).line <= finding.line);
  return { ...finding, line: finding.line + (above ? inWhole(above.after).line - inSide(above.end).line : 0) };
}

/** Only white space between tokens may differ between the sides, as it does where one was formatted. */
const tokensOf = ({ text }: Review) => JSON.stringify(tokenize(text).map((token) => token.text));

/** Reviews any file, with conflict markers or without. */
export function reviewFile(file: SourceFile, projectFiles: ProjectFiles, request: Request): Review {
  const [firstMarker] = file.outline.conflicts;
  if (firstMarker === undefined) return reviewWhole(file, projectFiles, request);
  const sides = [sideOf(file, 'ours'), sideOf(file, 'theirs')].flatMap((side) => side ?? []);
  const plain = { options: request.options };
  const looks =
    sides.length > 0
      ? sides.map((side) => reviewWhole(side.file, projectFiles, plain))
      : [reviewWhole(file, projectFiles, plain)];
  const [look] = looks as [Review];
  const asked = new Set(looks.flatMap((each) => [...each.asked]));
  const leave = (findings: readonly Finding[]): Review => {
    const types = look.types.map((each) =>
      each.verdict ? { ...each, verdict: findings[0]?.verdict ?? each.verdict } : each,
    );
    return { ...look, types, asked, findings, remaining: findings, text: file.text, warnings: [] };
  };
  if (!looks.some(({ types, findings }) => findings.length > 0 || types.some(({ verdict }) => verdict)))
    return leave([]);

  // One side may have opted a type into a generator that the other has not.
  const generators = new Map<string, string[]>();
  for (const { type, generators: names } of looks.flatMap(({ types }) => types)) {
    generators.set(type.declaration.qualified, [...(generators.get(type.declaration.qualified) ?? []), ...names]);
  }
  const branches = projectFiles.branchesOf?.(file.path);
  const onBranches = (branches ?? []).flatMap(
    (text) => reviewWhole(sourceFile(file.path, text), projectFiles, plain).findings,
  );
  const mergeOf = ({ declaration }: Located) => ({
    branches,
    editedOnBranch: onBranches.some(({ type, verdict }) => verdict === 'edited' && type === declaration.qualified),
  });
  const reviews = sides.map((side, index) => {
    const own = looks[index] ?? look;
    const lacking = (type: Located) =>
      (generators.get(type.declaration.qualified) ?? []).filter(
        (name) => !own.types.some((each) => each.type === type && each.generators.includes(name)),
      );
    const merging = (type: Located) => (markerIn(side, own, type) === undefined ? undefined : mergeOf(type));
    const review = reviewWhole(side.file, projectFiles, { ...request, write: true, optIn: lacking, merging });
    const blocked = review.types.filter(({ type, edits }) => edits.length === 0 && merging(type));
    const remaining = review.remaining.map((finding) => inFile(file, side, finding));
    const obstacles = remaining.filter(
      ({ type }) => type === null || blocked.some((each) => each.type.declaration.qualified === type),
    );
    return { ...review, findings: review.findings.map((finding) => inFile(file, side, finding)), remaining, obstacles };
  });
  const [ours, theirs] = reviews;
  const position = locator(file.text);
  const obstacle = reviews.flatMap(({ obstacles }) => obstacles)[0];
  if (obstacle?.verdict === 'edited') return leave([obstacle]);
  if (!ours || !theirs || !sides[0] || tokensOf(ours) !== tokensOf(theirs)) {
    const remedy =
      'Resolve the conflicts in declarations and custom code, leave those in generated code, and run `flycode regen`';
    const cause = obstacle ? ` (${obstacle.message})` : '';
    return leave([
      fileFinding(
        file,
        new SourceProblem(firstMarker, `it has a merge conflict outside generated code${cause}. ${remedy}`),
      ),
    ]);
  }

  const side = sides[0];
  const inTypes = ours.types.flatMap(({ type, verdict }) => {
    const marker = verdict && markerIn(side, ours, type);
    return marker === undefined ? [] : [{ name: type.declaration.qualified, marker }];
  });
  const conflicts = (inTypes.length > 0 ? inTypes : [{ name: null, marker: firstMarker }]).map(
    ({ name, marker }): Finding => {
      const message = `${name ?? 'The file'} has a merge conflict, all of it in generated code`;
      return { file: file.path, line: position(marker).line, type: name, verdict: 'conflict', message, diff: [] };
    },
  );
  const others = ours.findings.filter(({ type }) => !inTypes.some(({ name }) => name === type));
  const types = ours.types.map((each) =>
    inTypes.some(({ name }) => name === each.type.declaration.qualified)
      ? { ...each, verdict: 'conflict' as const }
      : each,
  );
  return { ...ours, types, asked, findings: [...conflicts, ...others], text: request.write ? ours.text : file.text };
}
