import test from 'ava';
import { folder, repository } from '../helpers/cli.js';
import { serverFor } from '../helpers/lsp-client.js';
import { block, decoder, encoder, keys, reads, writes } from './support/adopt.js';

const NAMES = [...'abde'];
const model = (name, first = reads('a')) =>
  `${block(
    `struct ${name}: Codable`,
    'var x = 0',
    NAMES.map((each) => `let ${each}: Int`),
    keys(NAMES.join(', ')),
    decoder(
      first,
      NAMES.slice(1).map((each) => reads(each)),
    ),
    encoder(NAMES.map(writes)),
  )}\n`;
const FILES = { 'A.swift': model('A'), 'B.swift': model('B', `${reads('a')} + 1`) };

function committed(t, files = FILES) {
  const repo = repository(t, files);
  repo.git('add', '-A');
  repo.git('commit', '-qm', 'Start');
  return repo;
}

test('it says what it took and what stopped the rest, and a second run changes nothing', (t) => {
  const repo = committed(t);
  const left = 'B.swift:12: Left the Codable members of B: no directive does what this line does.\n';
  t.like(repo.flycode('adopt'), {
    status: 0,
    output: `A.swift:1: Adopted the Codable members of A. It does not read or write \`x\`, and \`ignore coding\` keeps it so.\n${left}Adopted 1 type in 1 file; left 1 group of members as written.\n`,
  });
  const once = repo.read('A.swift');
  t.is(repo.flycode('check').status, 0);
  t.like(repo.flycode('adopt'), {
    status: 0,
    output: `${left}Adopted 0 types in 0 files; left 1 group of members as written.\n`,
  });
  t.deepEqual([repo.read('A.swift'), repo.read('B.swift')], [once, FILES['B.swift']]);
});

test('--dry-run shows the diff and writes nothing, also outside git', (t) => {
  const place = folder(t, FILES);
  const { status, output } = place.flycode('adopt', '--dry-run');
  t.is(status, 0);
  t.regex(output, /^\+ {4}var x = 0 \/\/! ignore coding$[^]*^Would adopt 1 type in 1 file/m);
  t.is(place.read('A.swift'), FILES['A.swift']);
});

test('--type takes only that type, and has to name one', (t) => {
  const repo = committed(t, { 'A.swift': model('A') + model('C') });
  t.regex(repo.flycode('adopt', '--type', 'C').output, /of C\..*\nAdopted 1 type/);
  t.true(repo.read('A.swift').startsWith(model('A')));
  t.like(repo.flycode('adopt', '--type', 'D'), { status: 2, stdout: '' });
});

test('a text that git could not restore needs staging or --force', (t) => {
  const repo = committed(t);
  const edited = `// New.\n${model('A')}`;
  repo.write('A.swift', edited);
  repo.write('New.swift', model('New'));
  const { status, output } = repo.flycode('adopt');
  t.is(status, 2);
  t.regex(output, /A.swift.*git could not restore.*--force[^]*New.swift.*git could not restore/);
  t.deepEqual([repo.read('A.swift'), repo.read('New.swift')], [edited, model('New')]);
  repo.git('add', 'A.swift');
  t.regex(repo.flycode('adopt', 'A.swift').output, /Adopted 1 type/);
  t.regex(repo.flycode('adopt', '--force').output, /of New\./);
  t.is(folder(t, FILES).flycode('adopt').status, 2);
});

test.serial("the editor's quick fix on an audit's finding gives what the command writes", async (t) => {
  const repo = committed(t, { 'A.swift': model('A').replace('var x = 0', 'var x: Int?') });
  const file = await (await serverFor(t, repo)).open('A.swift');
  const [finding] = await file.diagnostics();
  t.is(finding.code, 'forgotten-property');
  await file.run('Adopt A', finding.range.start);
  repo.flycode('adopt');
  t.is(file.text(), repo.read('A.swift'));
});

test.serial('in a member that cannot be adopted the editor says what stops it', async (t) => {
  const file = await (await serverFor(t, committed(t))).open('B.swift');
  const position = { line: 11, character: 10 };
  const actions = await file.actions({ start: position, end: position }, ['quickfix']);
  t.like(
    actions.find(({ title }) => title === 'Adopt B'),
    { disabled: { reason: 'Line 12: no directive does what this line does' } },
  );
});
