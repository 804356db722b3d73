// The work that `adopt` does, which must not grow with the square of a project or a member. It is counted, not timed.
import test from 'ava';
import { adoptFile } from '#src/adopt/adopt-file';
import { explore } from '#src/adopt/behaviour/cases';
import { searchable } from '#src/project/searchable';
import { openWorkTree } from '#src/project/work-tree';
import { folder } from '../helpers/cli.js';
import { block, decoder, keys } from './support/adopt.js';

async function projectOf(t, files) {
  const [{ project }] = await openWorkTree([folder(t, files).dir]);
  return project;
}

test('a search reads each file once, however many words are sought', async (t) => {
  const project = await projectOf(t, { 'A.swift': 'struct Apple {}\n', 'B.swift': 'struct Bean {}\n' });
  const [reads, text] = [[], project.text.bind(project)];
  project.text = (name) => (reads.push(name), text(name));
  const files = searchable(project);
  t.deepEqual(['Apple', 'Bean', 'struct'].map(files.pathsSaying), [['A.swift'], ['B.swift'], ['A.swift', 'B.swift']]);
  t.deepEqual(reads, ['A.swift', 'B.swift']);
});

test('a search sees the text that a file has been given since', async (t) => {
  const files = searchable(await projectOf(t, { 'A.swift': 'struct Apple {}\n', 'B.swift': 'struct Bean {}\n' }));
  t.deepEqual(['Apple', 'Bean'].map(files.pathsSaying), [['A.swift'], ['B.swift']]);
  files.replace('B.swift', 'struct Cherry { let apple: Apple }\n');
  t.deepEqual(['Apple', 'Bean', 'Cherry'].map(files.pathsSaying), [['A.swift', 'B.swift'], [], ['B.swift']]);
  t.is(files.file('B.swift').outline.types[0].name, 'Cherry');
});

const throwing = (name) =>
  block(
    `struct ${name}: Decodable`,
    'var a: Int',
    keys('a'),
    decoder(
      'guard let a = try c.decodeIfPresent(Int.self, forKey: .a) else {',
      '    throw DecodingError.dataCorruptedError(forKey: .a, in: c, debugDescription: "No a")',
      '}',
      'self.a = a',
    ),
  );

test('the holders of a type are followed to any depth, and each is sought once', async (t) => {
  const project = await projectOf(t, {
    'A.swift': `${throwing('First')}\n${throwing('Second')}\n`,
    'Shelf.swift': 'struct Shelf { let first: First\nlet second: [Second] }\n',
    'Room.swift': 'enum Room { case store(Shelf) }\n',
    'Load.swift': 'func load() { do { _ = try read(Room.self) } catch DecodingError.dataCorrupted {} catch {} }\n',
  });
  const [sought, files] = [[], searchable(project)];
  const pathsSaying = (word) => (sought.push(word), files.pathsSaying(word));
  const { outcomes } = adoptFile(project.read('A.swift'), { files: { ...files, pathsSaying }, request: {} });
  const reason = 'generated code would throw another kind of error, and Load.swift tells them apart';
  t.deepEqual(
    outcomes.map(({ messages }) => messages),
    [[reason], [reason]],
  );
  t.is(sought.filter((word) => word === 'Shelf').length, 1);
});

test('a block that reads many values is given up early, and a long switch is not', (t) => {
  const numbers = Array.from({ length: 500 }, (_, at) => String(at));
  let runs = 0;
  const readingAll = (ask) => ((runs += 1), numbers.map((of) => ask({ asks: 'present', of })));
  t.throws(() => explore({ start: 0 }, readingAll), { message: /too many ways/ });
  t.true(runs < 100, `${runs} runs`);

  const switching = (ask) => numbers.find((detail) => ask({ asks: 'is', of: 'tag', detail }));
  t.is(explore({ start: 0 }, switching).length, 501);
});
