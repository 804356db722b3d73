// Each random type is declared twice: one is given to `flycode generate init,codable`, and the other is left to the
// compiler. MODEL_SEED=n tries others.
import test from 'ava';
import { check, generate } from '../helpers/core.js';
import { diagnose, swiftTest } from '../helpers/swift.js';
import { fixtureFile } from './support/fixtures.js';
import { programOf, runChecks } from './support/program.js';
import { randomCodables, SHAPE_NAMES } from './support/random-codables.js';

const attributes = fixtureFile('support/Attributes.swift');

const models = randomCodables(Number(process.env.MODEL_SEED ?? 1), 80).map((model) => {
  const names = model.text.startsWith('enum') ? 'codable' : 'init,codable';
  return {
    ...model,
    ...generate(names, model.text.replaceAll('§', model.name), { others: { 'B.swift': attributes } }),
    declared: model.text,
  };
});
const generated = [attributes, ...models.map(({ text }) => text)].join('\n');

test('each type is taken, or else skipped with a reason', (t) => {
  t.deepEqual([...new Set(models.map(({ shape }) => shape))].sort(), SHAPE_NAMES.toSorted());
  for (const { text, isTaken, skipped, errors } of models) {
    t.deepEqual(errors, [], text);
    t.is(/fingerprint = v2 \S*codable/.test(text), isTaken, text);
    t.is(skipped.filter((line) => line.startsWith('codable')).length, isTaken ? 0 : 1, text);
  }
  t.deepEqual(check(generated), []);
});

swiftTest('they compile in Swift 5 and 6 modes, and read and write what they did', async (t) => {
  const twins = models.map(({ name, declared }) => declared.replaceAll('§', `Compiled${name}`));
  const checks = models.map(({ name, generics, json }) => {
    const [type, twin, text] = [
      `${name}${generics}.self`,
      `Compiled${name}${generics}.self`,
      `#"${JSON.stringify(json)}"#`,
    ];
    return `expect(recode(${twin}, ${text}) == "throws", false)\nexpectSameReading(${type}, as: ${twin}, from: ${text})\n`;
  });
  const part = { name: 'Models', source: [generated, ...twins].join('\n'), check: checks.join('') };
  const program = programOf([part], { usesRuntime: false });
  t.true((await runChecks(t, program, [])) > 7 * models.length);
  await diagnose(t, program, '-swift-version', '5');
});
