// Random pairs of branches, joined by real git. RUNS=n tries more.
import test from 'ava';
import fc from 'fast-check';
import { mergeVersions } from '#src/git/unmerged';
import { NO_OTHER_FILES, sourceFile } from '#src/model/source-file';
import { reviewFile } from '#src/review/review-file';
import { repository } from '../helpers/cli.js';
import { check, regen } from '../helpers/core.js';

const COMMENT = '        // Add custom code after this comment\n';
const HEADERS = [
  'struct Parcel: Codable {\n    //! generate codable, init\n',
  'final class Parcel: NSObject, DictionaryConvertible, NSCoding {\n',
  'struct Parcel: Hashable {\n    //! generate hashable, init\n',
];
const BASE = {
  properties: ['a', 'b', 'c', 'd', 'e'].map((name) => `    var ${name}: Int\n`),
  custom: ['        one()\n', '        two()\n', '        three()\n'],
};

const place = fc.nat(9);
const change = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(fc.constant('add'), fc.oneof(place, fc.constant(-1)), fc.constantFrom('Int', 'String?')),
  },
  fc.tuple(fc.constantFrom('remove', 'retype', 'custom'), place),
);
const branch = fc.array(change, { minLength: 1, maxLength: 3 });

function changedModel(changes, side) {
  const [properties, custom] = [[...BASE.properties], [...BASE.custom]];
  for (const [index, [kind, at, type]] of changes.entries()) {
    const line = at % properties.length;
    if (kind === 'add') properties.splice(at < 0 ? properties.length : line, 0, `    var ${side}${index}: ${type}\n`);
    if (kind === 'remove') properties.splice(line, 1);
    if (kind === 'retype')
      properties[line] = properties[line].replace(/: .*/, side === 'ours' ? ': Double' : ': [String]');
    if (kind === 'custom') custom[at % custom.length] = `        ${side}${index}()\n`;
  }
  return { properties, custom };
}

const textOf = (header, { properties, custom }) =>
  regen(`${header}${properties.join('')}}\n`).replace(COMMENT, COMMENT + custom.join(''));

/** What git makes of people's own lines alone. A conflict has both sides, and says whether both only added. */
function ownMerge(repo, ours, theirs, part) {
  for (const [name, lines] of Object.entries({ ours: ours[part], base: BASE[part], theirs: theirs[part] }))
    repo.write(`.git/${name}.txt`, lines.join(''));
  const { stdout } = repo.git('merge-file', '--stdout', '--diff3', '.git/ours.txt', '.git/base.txt', '.git/theirs.txt');
  const conflicts = [...stdout.matchAll(/^\|{7}.*\n([^]*?)^={7}/gm)];
  return {
    lines: keepingBoth(stdout).split(/(?<=\n)/),
    resolves: conflicts.every(([, base]) => part === 'properties' && base === ''),
  };
}

const keepingBoth = (text) => text.replace(/^\|{7}.*\n[^]*?(?=^={7})/gm, '').replace(/^[<=>]{7}.*\n/gm, '');

const JOINS = {
  merge: (repo) => repo.git('merge', 'theirs'),
  rebase: (repo) => repo.git('rebase', 'ours', 'theirs'),
  'cherry-pick': (repo) => repo.git('cherry-pick', 'theirs'),
};

function joined(t, texts, join, style) {
  const repo = repository(t);
  const commit = (name, parent) => {
    const size = Buffer.byteLength(texts[name]);
    const from = parent ? `from refs/heads/${parent}\n` : '';
    return `commit refs/heads/${name}\ncommitter T <t@example.com> 0 +0000\ndata 1\n.\n${from}M 644 inline A.swift\ndata ${size}\n${texts[name]}\n`;
  };
  repo.run('git', ['fast-import', '--quiet'], {
    input: commit('base') + commit('ours', 'base') + commit('theirs', 'base'),
  });
  repo.git('config', 'merge.conflictStyle', style);
  repo.git('switch', 'ours');
  return { repo, stopped: JOINS[join](repo).status !== 0 };
}

const regenIn = (repo, text = repo.read('A.swift')) =>
  reviewFile(
    sourceFile('A.swift', text),
    { ...NO_OTHER_FILES, mergeVersionsOf: (name) => mergeVersions(repo.dir, name) },
    { write: true },
  );

function assertJoins(t, [header, ourChanges, theirChanges, isAdded], join, style) {
  const [ours, theirs] = [changedModel(ourChanges, 'ours'), changedModel(theirChanges, 'theirs')];
  const texts = { base: textOf(header, BASE), ours: textOf(header, ours), theirs: textOf(header, theirs) };
  const { repo, stopped } = joined(t, texts, join, style);
  const conflicted = repo.read('A.swift');
  if (stopped && isAdded) repo.git('add', '.');
  const [properties, custom] = ['properties', 'custom'].map((part) => ownMerge(repo, ours, theirs, part));
  const { text, remaining } = regenIn(repo);

  if (properties.resolves && custom.resolves) {
    t.deepEqual(remaining, [], conflicted);
    t.is(text, textOf(header, { properties: properties.lines, custom: custom.lines }), conflicted);
    if (stopped) t.is(regenIn(repo, keepingBoth(conflicted)).text, text, `after keeping both of\n${conflicted}`);
  } else {
    const inConflict = [...text.matchAll(/^<{7}[^]*?^>{7}.*\n/gm)].flatMap(([lines]) => lines.match(/^ .*\n/gm) ?? []);
    const own = [BASE, ours, theirs].flatMap((model) => [...model.properties, ...model.custom]);
    t.not(inConflict.length, 0, conflicted);
    t.deepEqual(
      inConflict.filter((line) => !own.includes(line)),
      [],
      conflicted,
    );
    t.is(regenIn(repo, text).text, text, 'a second regen changes nothing');
    // Keeping both declarations of one property gives no valid type.
    const names = keepingBoth(text).match(/(?<=^ {4}var )\w+/gm);
    if (new Set(names).size === names.length) t.deepEqual(check(regenIn(repo, keepingBoth(text)).text), [], text);
  }

  const edited = conflicted.replace(/(?<=func .*\{ \/\/ Generated\n)/, '        mine()\n');
  if (stopped && edited !== conflicted) t.regex(regenIn(repo, edited).text, /mine\(\)/, edited);
}

const pair = fc.tuple(fc.constantFrom(...HEADERS), branch, branch, fc.boolean());

for (const [row, join] of Object.keys(JOINS).entries()) {
  for (const [column, style] of ['merge', 'diff3', 'zdiff3'].entries()) {
    test(`only people's own conflicts are left: ${join}, ${style}`, (t) => {
      for (const sample of fc.sample(pair, { seed: row * 3 + column + 1, numRuns: Number(process.env.RUNS ?? 12) }))
        assertJoins(t, sample, join, style);
    });
  }
}
