import fs from 'node:fs';
import path from 'node:path';
import { cli, env, folder, root } from '../helpers/cli.js';
import { generated, PERSON } from '../helpers/editing.js';
import { testWith } from '../helpers/tools.js';

const manual = fs.readFileSync(path.join(root, 'docs/editors.md'), 'utf8');
const example = (language) => new RegExp(`\`\`\`${language}\n([^]*?)\n\`\`\``).exec(manual)[1];

testWith('nvim')('Neovim, set up as the manual says, completes, fixes, generates, wraps and filters', (t) => {
  const rest = '\nstruct Point {\n    let x: Int\n}\n\nfunc show() {\n    print(1)\n}\n';
  const repo = generated(t, { 'Person.swift': PERSON + rest });
  repo.write('Filtered.swift', PERSON.replace('Person', 'Filtered'));
  const home = folder(t, { 'nvim/init.lua': example('lua'), 'bin/.keep': '' });
  fs.symlinkSync(cli, home.at('bin/flycode'));
  const places = Object.fromEntries(['CONFIG', 'DATA', 'CACHE', 'STATE'].map((name) => [`XDG_${name}_HOME`, home.dir]));
  const PATH = [home.at('bin'), path.dirname(process.execPath), env.PATH].join(path.delimiter);
  const script = path.join(root, 'test/lsp/neovim.lua');
  const { output } = repo.run('nvim', ['--headless', '-n', '-c', 'lua dofile(os.getenv("SCRIPT"))'], {
    env: { ...env, ...places, PATH, SCRIPT: script, FILTER: example('vim') },
    timeout: 180_000,
  });

  const seen = JSON.parse(repo.read('seen.json'));
  t.is(seen.fault, undefined, output);
  t.is(seen.completed, '    /* 🎉 */ var email: String? // next');
  t.regex(seen.drift, /^Person is stale: `email`/);
  t.is(seen.underlined, 'custon');
  t.regex(repo.read('Person.swift'), /dict\["Email"\][^]*init\(x: Int\)[^]*UIView\.animate.*\n {8}print\(1\)/);
  t.regex(repo.flycode('check').stdout, /Nothing to fix: 3 managed types/);
});
