// Each random struct is declared twice: with `generate init`, and left to the compiler. MODEL_SEED=n tries others.
import test from 'ava';
import { check, regenerate } from '#src/library';
import { printedAst, swiftTest } from '../helpers/swift.js';
import { fixtureFile } from './support/fixtures.js';
import { printedInitializers } from './support/printed-initializers.js';
import { programOf, runChecks } from './support/program.js';
import { ISOLATIONS, PROPERTY_KINDS, randomStructs, structSource } from './support/random-structs.js';

const structs = randomStructs(Number(process.env.MODEL_SEED ?? 1), 150);
const declarations = structs.map((each) => structSource(each, '', ['//! generate init']));
const { text: source, findings } = regenerate([fixtureFile('support/Attributes.swift'), ...declarations].join('\n'));
const withTwins = (twins) => [source, ...twins.map((each) => structSource(each, 'Compiled'))].join('\n');
const distinct = (all) => [...new Set(all)].sort();

test('structs with every kind of property and of isolation get an initializer, and are then fresh', (t) => {
  const kinds = structs.flatMap(({ properties }) => properties.map(({ kind }) => kind));
  t.deepEqual(distinct(kinds), distinct(PROPERTY_KINDS));
  t.deepEqual(distinct(structs.map(({ isolation }) => isolation)), distinct(ISOLATIONS));
  t.deepEqual(findings, []);
  t.is(source.match(/\/\/ Generated Init/g).length, structs.length);
  t.deepEqual(check(source), []);
});

/** Swift 6.0.3 crashes on its own initializer where a builder makes a value, so the twin that is run takes the value. */
function runnable(struct) {
  const properties = struct.properties.map((each) =>
    /^@Listed .*: \[Int\]$/.test(each.declaration)
      ? { ...each, declaration: each.declaration.replace('@Listed ', ''), argument: '[4, 5]' }
      : each,
  );
  return { ...struct, properties };
}

function call({ name, properties }, parameters) {
  const argument = ({ label }) => `${label}: ${properties.find((each) => each.label === label).argument}`;
  return `${name}(${parameters.map(argument).join(', ')})`;
}

/** Calls both initializers with every argument and with the fewest, from outside the actor where the compiler's can be. */
function callsOf(struct, { isNonisolated, parameters }) {
  const { name, isolation } = struct;
  const calls = [parameters, parameters.filter(({ hasDefault }) => !hasDefault)].map(
    (given) => `expect(contents(${call(struct, given)}), contents(Compiled${call(runnable(struct), given)}))`,
  );
  const actor = isolation === '' || isNonisolated ? 'nonisolated' : isolation.replace('Screen', '@MainActor');
  // A test has no way onto the other actor but to wait for it, so that is only compiled.
  return `${actor} func make${name}() {\n${calls.join('\n')}\n}\n${actor === '@Storage' ? '' : `make${name}()\n`}`;
}

swiftTest("the generated initializer has the compiler's parameters, and stores the same values", async (t) => {
  const files = { 'Structs.swift': withTwins(structs), 'Support.swift': fixtureFile('support/Support.swift') };
  const printed = printedInitializers(await printedAst(t, files));
  for (const each of structs) {
    const [generated, compiled] = [each.name, `Compiled${each.name}`].map((name) => printed.get(name));
    // The one difference: an optional `let` gets the default nil too.
    const isOptionalLet = (label) =>
      each.properties.some((one) => one.label === label && /^let .*[?!]$/.test(one.declaration));
    const expected = compiled.parameters.map((one) => ({
      ...one,
      hasDefault: one.hasDefault || isOptionalLet(one.label),
    }));
    t.deepEqual(generated.parameters, expected, structSource(each));
  }
  const calls = structs.map((each) => callsOf(each, printed.get(`Compiled${each.name}`)));
  const part = { name: 'Structs', source: withTwins(structs.map(runnable)), check: calls.join('') };
  t.true((await runChecks(t, programOf([part], { usesRuntime: false }), [])) > structs.length);
});
