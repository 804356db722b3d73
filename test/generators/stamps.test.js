// A failure here means that a v1 fingerprint changed its meaning, and that every user's code would turn stale or
// edited. Undo the change, or make it under a new version tag. The stamps below are never updated.
import test from 'ava';
import { check } from '#src/library';
import { fixtureFile } from './support/fixtures.js';

const V1_GENERATORS = 'cast codable defaults init multipart nscoding nscopying outlets read'.split(' ');

const STAMPS = [
  'v1 cast,read,multipart,nscoding,nscopying,init 3ede1003e4c2 635c3689aa28',
  'v1 cast,read,multipart,nscoding c3237d11e0cc 5a04716ccc24',
  'v1 codable 61d051950991 b31f052be630',
  'v1 codable,init f0f96d0fe698 3e88c77c8009',
  'v1 codable 87b8a2efe254 8528200a3d44',
  'v1 outlets fd79230f655f e993ce72d3d0',
  'v1 defaults c4946cde01cc eaf7fc73bb5f',
];

for (const name of ['Stamped.swift', 'Formatted.swift']) {
  const source = fixtureFile(`v1/${name}`);

  test(`the v1 stamps of ${name} still hold`, (t) => {
    t.deepEqual(source.match(/(?<=flycode fingerprint = ).*/g), STAMPS);
    t.deepEqual(check(source), []);
  });

  test(`it is both fingerprints of each stamp that keep ${name} fresh`, (t) => {
    for (const stamp of STAMPS) {
      const [input, output] = stamp.split(' ').slice(2);
      for (const fingerprint of [input, output]) t.is(check(source.replace(fingerprint, '0'.repeat(12))).length, 1);
    }
  });
}

test('a stamp is pinned for every generator that v1 had', (t) => {
  const named = new Set(STAMPS.flatMap((stamp) => stamp.split(' ')[1].split(',')));
  t.deepEqual([...named].sort(), V1_GENERATORS);
});
