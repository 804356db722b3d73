import test from 'ava';
import { repository } from '../helpers/cli.js';
import { serverFor } from '../helpers/lsp-client.js';
import { compares, equality, type } from './support/models.js';

const codes = async (file, test) => (await file.diagnostics(test)).map(({ code }) => code);

test.serial('a finding is shown on its property, and a quick fix allows it', async (t) => {
  const source = type('struct S', '    let x: Int', equality(`${compares('abcd')} && lhs.a == lhs.a`)).replaceAll(
    '\n',
    '\r\n',
  );
  const file = await (await serverFor(t, repository(t))).open('S.swift', source);
  const [omission, contradiction] = await file.diagnostics();
  t.like(omission, { code: 'forgotten-property', severity: 2 });
  t.like(contradiction, { code: 'wrong-comparison', severity: 1 });
  t.is(file.text(omission.range), 'x');
  await file.run('Allow forgotten-property for `x`', omission.range.start);
  t.is(file.text(), source.replace('let x', '//! allow forgotten-property\r\n    let x'));
  t.deepEqual(await codes(file), ['wrong-comparison']);
});

test.serial('a finding follows an edit to an extension in another file', async (t) => {
  const extension = (names) => `extension S {\n${equality(compares(names))}\n}\n`;
  const repo = repository(t, { 'S.swift': type('struct S', 'let x: Int'), 'Equality.swift': extension('abcd') });
  const server = await serverFor(t, repo);
  const file = await server.open('S.swift');
  t.deepEqual(await codes(file), ['forgotten-property']);
  await server.open('Equality.swift', extension('abcdx'));
  t.deepEqual(await codes(file, (all) => all.length === 0), []);
});

test.serial('nothing is shown where `audit` is "off"', async (t) => {
  const repo = repository(t, {
    '.flycode.json': '{ "audit": "off" }',
    'S.swift': type('struct S', '', equality('lhs.a == lhs.a')),
  });
  t.deepEqual(await codes(await (await serverFor(t, repo)).open('S.swift')), []);
});
