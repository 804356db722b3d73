// The two structures that are searched as text, against plain maps.
import test from 'ava';
import fc from 'fast-check';
import { KeyTable } from '#src/project/key-table';
import { Versions } from '#src/project/versions';

const path = fc.constantFrom(
  'A.swift',
  'x/A.swift',
  'x\tA.swift',
  'd:A',
  'a\nb.swift',
  'é.swift',
  '😀',
  '\uFF21',
  'x/',
);
const key = fc.constantFrom('d:A', 'd:A.B', 'd:AB', 'e:A', 'i:a/b', 'a:é');

test('a key table answers as a map would, however often it is saved and read back', (t) => {
  const step = fc.record({ path, keys: fc.uniqueArray(key), asked: key, saves: fc.nat(30).map((n) => n === 0) });
  const property = fc.property(fc.array(step, { maxLength: 150, size: 'max' }), (steps) => {
    const model = new Map();
    let table = new KeyTable();
    for (const { path: name, keys, asked, saves } of steps) {
      t.deepEqual(table.set(name, keys), model.get(name) ?? []);
      model.set(name, keys);
      if (saves) table = new KeyTable(table.toBytes());
      const expected = [...model.keys()].filter((each) => model.get(each).includes(asked));
      t.deepEqual(table.pathsWith(asked).toSorted(), expected.sort());
      t.true(expected.length === 0 || table.mayHave(asked));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('versions find each path, and every difference from others', (t) => {
  const index = fc.array(fc.tuple(path, fc.constantFrom('aa', 'bb'))).map((entries) => new Map(entries));
  const listed = (entries) => {
    const names = [...entries.keys()].sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
    return new Versions(names.map((name) => `H 100644 ${entries.get(name)} 0\t${name}\0`).join(''));
  };
  const property = fc.property(index, index, (one, other) => {
    const found = listed(one).differences(listed(other));
    for (const name of [...one.keys(), ...other.keys()]) {
      t.is(listed(one).get(name)?.id, one.get(name));
      t.is(found.includes(name), one.get(name) !== other.get(name));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('versions find the few differences between two long listings', (t) => {
  const names = Array.from({ length: 500 }, (_, at) => `Sources/File${1000 + at}.swift`);
  const listed = (idOf) =>
    new Versions(names.map((name) => (idOf(name) ? `H 100644 ${idOf(name)} 0\t${name}\0` : '')).join(''));
  const some = fc.subarray(names, { maxLength: 3 });
  const property = fc.property(some, some, (changed, deleted) => {
    const after = listed((name) => !deleted.includes(name) && (changed.includes(name) ? 'bb' : 'aa'));
    const expected = [...new Set([...changed, ...deleted])].sort();
    t.deepEqual(after.differences(listed(() => 'aa')), expected);
    t.deepEqual(listed(() => 'aa').differences(after), expected);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
