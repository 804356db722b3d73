// Follows a page of the manual as its reader would.
import fs from 'node:fs';
import path from 'node:path';
import { root } from './cli.js';

const BLOCK = /^```(\w+)(?: (file|in)=(\S+))?\n([^]*?)^```/gm;

const side = (diff, mark) => diff.replace(new RegExp(`^\\${mark}.*\\n`, 'gm'), '').replace(/^./gm, '');

/**
 * Saves each block that says `file=`, applies each diff, looks for each block that says `in=`, and runs each console
 * block. Gives the commands that failed. `onSave` is called after a file is saved. UPDATE_FIXTURES=1 rewrites the outputs.
 */
export function follow(t, page, repo, onSave = () => undefined) {
  const file = path.join(root, page);
  const failed = [];
  const run = (command) => {
    const [program, ...args] = command.split(' ');
    const { status, output } = program === 'flycode' ? repo.flycode(...args) : repo.run('sh', ['-c', command]);
    if (status !== 0) failed.push(command);
    return `$ ${command}\n${output}`;
  };
  const written = fs.readFileSync(file, 'utf8');
  const happened = written.replace(BLOCK, (block, language, use, name, text) => {
    if (language === 'console')
      return `\`\`\`console\n${text
        .match(/(?<=^\$ ).*/gm)
        .map(run)
        .join('')}\`\`\``;
    if (language === 'diff') repo.replace(name, side(text, '+'), side(text, '-'));
    else if (use === 'in') t.true(repo.read(name).includes(text), repo.read(name));
    else if (use === 'file') {
      repo.write(name, text);
      onSave();
    }
    return block;
  });
  if (process.env.UPDATE_FIXTURES) fs.writeFileSync(file, happened);
  else t.is(happened, written);
  return failed;
}
