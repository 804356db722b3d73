import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../helpers/cli.js';

const home = path.join(root, 'fixtures/generators');
const at = (...parts) => path.join(home, ...parts);
const read = (...parts) => (fs.existsSync(at(...parts)) ? fs.readFileSync(at(...parts), 'utf8') : undefined);

/** Each folder with a before.swift: what `regen` makes of it, its settings, and the statements that check it. */
export const fixtures = fs
  .readdirSync(home)
  .filter((name) => read(name, 'before.swift'))
  .map((name) => ({
    name,
    before: read(name, 'before.swift'),
    after: read(name, 'after.swift'),
    afterPath: at(name, 'after.swift'),
    check: read(name, 'check.swift'),
    settings: JSON.parse(read(name, 'settings.json') ?? '{}'),
  }));

export const fixtureFile = read;
