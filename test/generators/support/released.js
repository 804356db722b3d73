// What commit b5c6310 generated, under v1 stamps, for its fixtures and its 300 random models. Never regenerated.
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { root } from '../../helpers/cli.js';

const home = path.join(root, 'fixtures/released');
const read = (name) => fs.readFileSync(path.join(home, name));
const sample = ([name, text]) => ({
  name,
  text,
  settings: name.includes('.zcode.') ? { codable: { style: 'zcode' } } : {},
});

export const releasedFixtures = fs
  .readdirSync(home)
  .filter((name) => name.endsWith('.swift'))
  .map((name) => sample([name, read(name).toString()]));

export const releasedModels = Object.entries(JSON.parse(gunzipSync(read('random-models.json.gz')))).map(sample);
