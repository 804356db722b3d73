import test from 'ava';
import { regenerate } from '#src/library';
import { fixtures } from './support/fixtures.js';

const PROPERTY = /^ {4,8}(?:@\w+(?:\(.*?\))? )?(?:(?:public|private|weak) )*(?:let|var) [^{[\n]*(?:\].*|\[.*\].*)?\n/gm;

/** New members go at the end of a type, so only the order may differ. */
const linesOf = (text) =>
  text
    .split('\n')
    .filter((line) => line.trim() !== '')
    .sort()
    .join('\n');

const generatorsIn = (text) => text.match(/(?<=flycode fingerprint = v2 )\S+/g)?.join(' ');

for (const { name, before, after, settings } of fixtures.filter((each) => !each.before.includes('// Generated'))) {
  const isUnique = (line) => after.split(line).length === 2 && before.split(line).length === 2;
  const properties = (before.match(PROPERTY) ?? []).filter(isUnique);
  if (properties.length === 0) continue;

  test(`${name}: removing or adding a property gives what a first run would`, (t) => {
    const run = (text) => regenerate(text, { settings }).text;
    for (const line of properties) {
      const place = '// The property was here.\n';
      const without = run(before.replace(line, place));
      // A generator that has managed a type goes on doing so, though nothing calls for it any more.
      if (generatorsIn(without) === generatorsIn(after))
        t.is(linesOf(run(after.replace(line, place))), linesOf(without), line);
      t.is(linesOf(run(without.replace(place, () => line))), linesOf(after), line);
    }
  });
}
