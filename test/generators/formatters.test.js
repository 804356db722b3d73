import test from 'ava';
import { looksGenerated } from '#src/fingerprint/zcode/generated-lines';
import { check, regenerate } from '#src/library';
import { folder } from '../helpers/cli.js';
import { testWith } from '../helpers/tools.js';
import { fixtures } from './support/fixtures.js';
import { releasedFixtures } from './support/released.js';
import { RULES } from './support/formatter-rules.js';
import { generatedBodies } from './support/members.js';
import { randomFiles } from './support/random-models.js';
import { sourceOf } from './support/random-source.js';

const SPELLED_OUT = `public struct Margin { public init() {} }

public class Page: Codable {
    //! generate codable, init
    public var top: Margin = Margin()
    public var bottom = Margin.init()
    public var note: String? = nil
}

fileprivate struct Footer: Codable {
    var lines: Array<Int> = [1000] //! "l"
}
`;

const generated = (name, source, settings = {}) => ({ name, settings, after: regenerate(source, { settings }).text });
const samples = [
  ...fixtures,
  generated('spelled-out', SPELLED_OUT),
  ...randomFiles(2, 4, 8).map((file) => generated(file.name, sourceOf(file), { codable: { style: file.style } })),
];

function assertFresh(t, text, { name, settings }) {
  t.deepEqual(check(text, { settings }), [], name);
  t.is(regenerate(text, { settings }).text, text, name);
}

/** A formatted type must still be told stale from edited: only the first may be rewritten. */
function assertStillFollowed(t, text, { name, settings }) {
  const typeAround = (at) => text.slice(text.lastIndexOf('\n}', at) + 1, at);
  const canGrow = (at) => !/! ?transparent/.test(typeAround(at));
  // A `var` that belongs to an actor cannot be compared outside it.
  const keywordAt = (at) => (typeAround(at).includes('nonisolated') ? 'let' : 'var');
  const grown = text.replace(/^( *)\/\/ flycode fingerprint = v2 (?!defaults|outlets)/gm, (stamp, indent, at) =>
    canGrow(at) ? `${indent}${keywordAt(at)} added${at}: Int?\n${stamp}` : stamp,
  );
  const { text: regenerated, findings } = regenerate(grown, { settings });
  t.deepEqual(findings, [], name);
  t.deepEqual(check(regenerated, { settings }), [], name);
}

const EDITS = {
  'a new statement': (body) => `print(1)\n${body}`,
  'a new comment': (body) => `// Why?\n${body}`,
  'another key': (body) => body.replace(/"(?=\w+")|(?<=forKey: \.)/, '$&x'),
  'a deleted statement': (body) =>
    body.replace(/^ *(?:try |case |self\.\w+ = |dict\[|assert\()[^{\n]*[^(,{:\n]\n(?! *[.?])/m, ''),
  'a silenced error': (body) => body.replace('try ', 'try? '),
};

function assertEditsShow(t, text, { name, settings }) {
  for (const { start, body } of generatedBodies(text)) {
    for (const [what, edit] of Object.entries(EDITS)) {
      if (edit(body) === body) continue;
      const edited = text.slice(0, start) + edit(body) + text.slice(start + body.length);
      const { text: left, findings } = regenerate(edited, { settings });
      t.deepEqual(
        [findings.map(({ verdict }) => verdict), left === edited],
        [['edited'], true],
        `${name}, ${what}:\n${edit(body)}`,
      );
    }
  }
}

for (const [rule, apply] of Object.entries(RULES)) {
  test(`fresh after ${rule}`, (t) => {
    const changed = samples.filter(({ after }) => apply(after) !== after);
    t.not(changed.length, 0);
    for (const sample of changed) assertFresh(t, apply(sample.after), sample);
  });
}

test('fresh after all those rules at once, and regenerated after a change', (t) => {
  for (const sample of samples) {
    const text = Object.values(RULES).reduce((each, apply) => apply(each), sample.after);
    assertFresh(t, text, sample);
    assertStillFollowed(t, text, sample);
  }
});

testWith('swift-format')("fresh after swift-format's defaults, where a real edit is still edited", (t) => {
  const names = samples.map(({ name }) => `${name}.swift`);
  const project = folder(t, Object.fromEntries(samples.map(({ after }, index) => [names[index], after])));
  const { status, output } = project.run('swift-format', ['format', '--in-place', ...names]);
  t.is(status, 0, output);
  for (const [index, sample] of samples.entries()) {
    const text = project.read(names[index]);
    t.not(text, sample.after);
    assertFresh(t, text, sample);
    assertStillFollowed(t, text, sample);
    if (fixtures.includes(sample)) assertEditsShow(t, text, sample);
  }
});

test('a real edit of any generated member is edited, and left alone', (t) => {
  for (const fixture of fixtures) assertEditsShow(t, fixture.after, fixture);
});

// Where there is no stamp, any other line is taken for a person's.
test('every line that v1 generated has a known shape, but for the bare assignment of a default', (t) => {
  const bodies = releasedFixtures.flatMap(({ text }) => generatedBodies(text).map(({ body }) => body));
  const lines = bodies.flatMap((body) => body.replace(/(?<=\} else \{\n) *\w+ = (?!try ).*/g, '').split('\n'));
  t.deepEqual(
    [...new Set(lines.map((line) => line.trim()))].filter((line) => !looksGenerated(line)),
    [],
  );
});
