import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { folder, root } from '../helpers/cli.js';

test('the transcripts on the page about new and find are true', (t) => {
  const page = fs.readFileSync(path.join(root, 'docs/new-and-find.md'), 'utf8');
  const project = folder(t);
  for (const [, command, abbreviation, rest, output] of page.matchAll(/^\$ flycode (\w+) '(.+)'(.*)\n([^]*?)```/gm)) {
    t.is(project.flycode(command, abbreviation, ...rest.split(' ').filter(Boolean)).output, output);
  }
});
