import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { COMMANDS } from '#src/abbreviations/commands';
import { expandLine } from '#src/abbreviations/in-text';
import * as library from '#src/index';
import { cli, env, folder, root } from '../helpers/cli.js';
import { testWith } from '../helpers/tools.js';

const page = fs.readFileSync(path.join(root, 'docs/abbreviations.md'), 'utf8');
const fenced = (language) => page.match(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``))[1];
const oneLine = (text) => text.replace(/\s+/g, ' ').trim();

/** What is typed and what is shown, from every table whose first heading is `heading`. */
function rows(heading) {
  const tables = page.split('\n\n').filter((part) => part.startsWith('|') && part.split('|')[1].trim() === heading);
  return tables.flatMap((table) => [...table.matchAll(/^\| `(.+?)` +\| `(.+?)` +\|/gm)].map((row) => row.slice(1)));
}

const optionsByHeading = {
  Swift: {},
  'Objective-C': { lang: 'objc' },
  'Swift, with these settings': { settings: JSON.parse(fenced('json')) },
};
for (const [heading, options] of Object.entries(optionsByHeading)) {
  test(`the examples under "${heading}" are true`, (t) => {
    for (const [typed, shown] of rows(heading)) {
      const pattern = shown.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('…', '.*');
      t.regex(oneLine(library.expand(typed, options)), new RegExp(`^${pattern}$`));
    }
  });
}

test('the examples of @do are true', (t) => {
  for (const [typed, shown] of rows('Line 4')) t.is(oneLine(expandLine(`ccc\na\nbb\n${typed}\n`, 4)), shown);
});

test('the examples of the library are true', (t) => {
  const evaluate = (code) => new Function(...Object.keys(library), `return ${code}`)(...Object.values(library));
  for (const [, call, result] of fenced('js').matchAll(/^(.+); \/\/ (.+)$/gm)) {
    t.deepEqual(evaluate(call), evaluate(result));
  }
});

test('every command is on the page', (t) => {
  for (const name of Object.keys(COMMANDS)) t.regex(page, new RegExp(`#${name}\\b`));
});

testWith('nvim')('the Vim mapping expands a line, and leaves a mistake as it is', (t) => {
  const project = folder(t, { 'map.vim': fenced('vim'), 'My View.swift': 'class A {\n\tpv.Int/a\n\tpz.Int\n}\n' });
  fs.symlinkSync(cli, project.at('flycode'));
  const keys = ['2', 'normal \\e', '3', 'normal \\e', 'write! Buffer.swift', 'quit!'].flatMap((key) => ['-c', key]);
  const options = { env: { ...env, PATH: `${project.dir}:${env.PATH}`, XDG_STATE_HOME: project.dir }, input: '' };
  project.run('nvim', ['--headless', '-n', '-i', 'NONE', '-u', 'map.vim', 'My View.swift', ...keys], options);
  t.is(project.read('Buffer.swift'), 'class A {\n\tprivate var a: Int\n\tpz.Int\n}\n');
});
