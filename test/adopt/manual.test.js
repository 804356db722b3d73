// The example of docs/adopt.md.
import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { folder, root } from '../helpers/cli.js';

const page = fs.readFileSync(path.join(root, 'docs/adopt.md'), 'utf8');
const [written, output, adopted] = page.match(/(?<=^```(?:swift|text)\n)[^]*?(?=^```)/gm);

test('the example is shown as adopt leaves it', (t) => {
  const place = folder(t, { 'Track.swift': written });
  t.is(place.flycode('adopt', '--force').output, output);
  t.is(place.read('Track.swift').replace(/\n *\/\/ flycode fingerprint.*\n/, ''), adopted);
});
