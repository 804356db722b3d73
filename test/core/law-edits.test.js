// Law 3: nothing that a person wrote or deleted is undone without --force.
import test from 'ava';
import fc from 'fast-check';
import { sourceFile } from '#src/model/source-file';
import { reviewFile } from '#src/review/review-file';
import { folder } from '../helpers/cli.js';
import { COMMENT, holds, MODELS, projectFiles, regen, replacing } from '../helpers/laws.js';

/** A whole statement on one line, in the generated part of a member, and about `title` or `level`. */
const STATEMENT = /^ {8,}(?!if |\}|let |var ).*\b(?:title|level)\b.*(?<!\{)\n/gm;
const TWO_STATEMENTS = /^( {8}(?!if |\}|let |var ).*\bid\b.*(?<!\{)\n)( {8}.*\btitle\b.*(?<!\{)\n)/gm;
const HEADER = /^ {4}(?=\w.*\{ \/\/ Generated)/gm;
const ENDING = new RegExp(`(?<=${COMMENT}\\n) {8}(?:try )?super\\.init\\(.+\\)\\n`, 'g');

const count = (text, pattern) => text.match(pattern)?.length ?? 0;

/** Each edit, and a pattern that has to match as often after a regeneration as before it. */
const EDITS = {
  'a line added': [STATEMENT, (line) => `${line}        audit()\n`, /audit\(\)/g],
  'a line repeated': [STATEMENT, (line) => line + line, /\b(?:title|level)\b/g],
  'a line removed': [STATEMENT, () => '', /\b(?:title|level)\b/g],
  'a line moved': [TWO_STATEMENTS, (_, first, second) => second + first, /title.*\n.*\bid\b/g],
  'a comment': [STATEMENT, (line) => line.replace('\n', ' // Why?\n'), /Why\?/g],
  'a `return` after a statement': [STATEMENT, (line) => `${line}        return\n`, /return\n/g],
  'a `return` before one': [
    /^ +(?=(?:level = v|try container|self\.title|hasher\.combine\(id))/gm,
    (indent) => `${indent}return `,
    /return (?:level|try|self|hasher\.c)/g,
  ],
  'an access level': [
    /^ {4}(?=(?:func|init|required|override|static).*\{ \/\/ Generated)/gm,
    () => '    fileprivate ',
    /fileprivate/g,
  ],
  'a wider access level': [/private (?=enum|init)/g, () => 'fileprivate ', /fileprivate/g],
  'no access level': [/private (?=enum|init)/g, () => '', /private (?:enum|init)/g],
  'an isolation': [HEADER, () => '    nonisolated ', /nonisolated/g],
  'an attribute': [HEADER, () => '    @inline(never) ', /@inline/g],
  'a `final`': [
    /(?<=class Model[^]*)^ {4}(?=(?:override )?func.*\{ \/\/ Generated)/gm,
    () => '    final ',
    /final (?:override )?func/g,
  ],
  'a `static` for `class`': [/class var/g, () => 'static var', /static var/g],
  'a conformance on CodingKeys': [/CodingKey \{/g, () => 'CodingKey, CaseIterable {', /CaseIterable/g],
  'another ending': [ENDING, () => '        super.init()\n', /super\.init\((?:\)|from|dictionary)/g],
  'a deleted ending': [ENDING, () => '', /super\.init/g],
  'custom code': [
    new RegExp(`(?<!CodingKey \\{[^}]*)${COMMENT}\\n`, 'g'),
    (line) => `${line}        mine()\n`,
    /mine\(\)/g,
  ],
};

const adding = (name, after) => (text) =>
  text.replace(new RegExp(`^ {4}\\w+ ${after}\\b.*\\n`, 'm'), `$&    var ${name}: Int?\n`);
const generating = (name) => (text) => text.replace(/ Model.*\n/, `$&    //! generate ${name}\n`);
const withoutLastMember = (text) =>
  text.replace(/\n {4}\w[^\n]*\{ \/\/ Generated(?:(?!\/\/ Generated)[^])*\n {4}\}\n(?=\n {4}\/\/ flycode)/, '');

/** What else happens to the type. A new member names every property, so `grows` leaves only lower bounds to test. */
const COMPANIONS = {
  nothing: { apply: (text) => text },
  'a new property': { apply: adding('extra', 'mode') },
  'a changed property': { apply: (text) => text.replace('let id: Int', 'let id: Double') },
  'a new generator': { apply: generating('equatable'), grows: true },
  'a deleted member and a new property': {
    apply: (text) => adding('extra', 'mode')(withoutLastMember(text)),
    grows: true,
  },
};

const edit = fc.tuple(fc.constantFrom(...MODELS), fc.constantFrom(...Object.keys(EDITS)), fc.nat(30));

/** For edits of generated lines, which can be kept only by leaving the type alone. */
const mustBeRefused = (name) => /^a line|comment|return|access|isolation|conformance/.test(name);

test('no edit is undone, alone or with another change', (t) => {
  const property = fc.property(
    edit,
    fc.constantFrom(...Object.keys(COMPANIONS)),
    fc.boolean(),
    ([model, name, nth], other, refresh) => {
      const [pattern, replacement, mark] = EDITS[name];
      const { apply, grows } = COMPANIONS[other];
      const edited = apply(replacing(regen(model), pattern, nth, replacement));
      fc.pre(edited !== apply(regen(model)));
      const result = regen(edited, { refresh });
      if (mustBeRefused(name)) return result === edited;
      return grows ? count(result, mark) >= count(edited, mark) : count(result, mark) === count(edited, mark);
    },
  );
  holds(t, property, 500);
});

test('nor is one that was made on a branch, during a merge, or after choosing a side', (t) => {
  const files = folder(t);
  const when = fc.constantFrom('ours', 'theirs', 'during', 'after');
  const property = fc.property(edit, when, fc.constantFrom('id', 'mode'), ([model, name, nth], time, anchor) => {
    const [pattern, replacement, mark] = EDITS[name];
    const editing = (text, at) => (at === time ? replacing(text, pattern, nth, replacement) : text);
    const base = regen(model);
    const merging = (edit) => {
      const versions = {
        base,
        ours: edit(regen(adding('one', anchor)(base)), 'ours'),
        theirs: edit(regen(adding('two', 'mode')(base)), 'theirs'),
      };
      for (const [side, text] of Object.entries(versions)) files.write(side, text);
      const chosen = time === 'after' && anchor === 'id' ? ['--ours'] : [];
      const { stdout } = files.git('merge-file', '--stdout', ...chosen, 'ours', 'base', 'theirs');
      return { versions, text: edit(edit(stdout, 'during'), 'after') };
    };
    const [{ versions, text }, unedited] = [merging(editing), merging((each) => each)];
    fc.pre(text !== unedited.text);
    const regenerated = (source, known) =>
      reviewFile(sourceFile('A.swift', source), { ...projectFiles, mergeVersionsOf: () => known }, { write: true });
    const [result, plain] = [regenerated(text, versions).text, regenerated(unedited.text, unedited.versions)];
    if (plain.remaining.length > 0) return false;
    return (
      result === text ||
      (!mustBeRefused(name) &&
        Math.sign(count(result, mark) - count(plain.text, mark)) ===
          Math.sign(count(text, mark) - count(unedited.text, mark)) &&
        result !== plain.text)
    );
  });
  holds(t, property, 150);
});
