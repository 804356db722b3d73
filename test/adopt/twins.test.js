import test from 'ava';
import { sourceFile, NO_OTHER_FILES } from '#src/model/source-file';
import { eject } from '#src/review/eject';
import { check } from '../helpers/core.js';
import { swiftTest } from '../helpers/swift.js';
import { adopt } from './support/adopt.js';
import { LEFT, OVERWRITING_HEIR, SHARED, TAKEN } from './support/known-coders.js';
import { HELD_TYPES, randomCoders } from './support/random-coders.js';
import { randomEnums } from './support/random-enums.js';
import { differences } from './support/twins.js';

const shared = HELD_TYPES + SHARED;
const inProject = (source) => adopt(source, { others: { 'Shared.swift': shared } });
const { ADOPT_SEED = '1', ADOPT_COUNT = '50' } = process.env;

for (const { name, source } of TAKEN) {
  test(`${name} is taken, and then fresh and taken no further`, (t) => {
    const { text, left, taken } = inProject(source);
    t.deepEqual(left, []);
    t.true(taken.includes(`${name} Codable members`));
    t.deepEqual(check(text + shared), []);
    t.is(inProject(text).text, text);
  });
}

for (const [title, source, reason] of LEFT) {
  test(`left byte for byte: ${title}`, (t) => {
    const { text, left } = inProject(source);
    t.is(text, source);
    t.regex(left.join('\n'), reason);
  });
}

test('a subclass that overwrites a key of its superclass is left', (t) => {
  t.regex(inProject(OVERWRITING_HEIR).left.join(), /^override func encode|another order/);
});

swiftTest('known coders behave the same when adopted, and when ejected again', async (t) => {
  const models = TAKEN.map((model) => {
    const adopted = inProject(model.source).text;
    const ejected = eject(sourceFile('A.swift', adopted), NO_OTHER_FILES, undefined, {}).text;
    return { ...model, versions: [model.source, adopted, ejected] };
  });
  t.deepEqual(await differences(t, models, shared), []);
});

for (const [title, random] of [
  ['structs and classes', randomCoders],
  ['enums', randomEnums],
]) {
  swiftTest(`random ${title} behave the same when adopted`, async (t) => {
    const all = random(Number(ADOPT_COUNT), Number(ADOPT_SEED)).map((model) => ({
      ...model,
      versions: [model.source, inProject(model.source).text],
    }));
    const taken = all.filter(({ versions: [before, after] }) => before !== after);
    t.log(`${taken.length} of ${all.length} are adopted`);
    t.true(taken.length > all.length / 4 && taken.length < all.length);
    t.deepEqual(await differences(t, taken, shared), []);
  });
}

swiftTest('the comparison tells twins apart that differ only for null', async (t) => {
  const [{ name, inputs, source }] = TAKEN.filter((each) => each.name === 'Required_');
  const other = source.replace(/b = try .*/, 'if c.contains(.b) { b = try c.decode(Int.self, forKey: .b) }');
  t.regex((await differences(t, [{ name, inputs, versions: [source, other] }], '')).join(), /"b":null/);
});
