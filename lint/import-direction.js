// An ESLint rule. Those that exist pass over type imports, which tangle a design just as much.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const SOURCE = path.resolve(import.meta.dirname, '../src');

/** The first folder of a file under src/, or the file's own name where it stands at the top. */
const partOf = (file) => path.relative(SOURCE, file).split(path.sep)[0].replace(/\.ts$/, '');

function importsIn(file, text) {
  return ts
    .preProcessFile(text, true, true)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ pos, target: path.resolve(path.dirname(file), fileName.replace(/\.js$/, '.ts')) }));
}

const onDisk = new Map();

function targetsOf(file) {
  const changed = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (onDisk.get(file)?.changed !== changed)
    onDisk.set(file, { changed, targets: importsIn(file, fs.readFileSync(file, 'utf8')).map(({ target }) => target) });
  return onDisk.get(file).targets;
}

/** The shortest chain of imports from one file to another. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, steps] of chains) {
    if (file === to) return steps;
    for (const next of targetsOf(file)) if (!chains.has(next)) chains.set(next, [...steps, next]);
  }
  return undefined;
}

/** Takes the parts of src/ in order. A part may import only from those before it. */
export const importDirection = {
  meta: { type: 'problem', schema: [{ type: 'array', items: { type: 'string' } }] },
  create: ({ filename, sourceCode, options: [order], report }) => ({
    Program(node) {
      const own = partOf(filename);
      if (!order.includes(own)) return report({ node, message: `Give \`${own}\` its place in eslint.config.js.` });
      for (const { pos, target } of importsIn(filename, sourceCode.text)) {
        const loc = sourceCode.getLocFromIndex(pos);
        const circle = chain(target, filename)?.map((file) => path.relative(SOURCE, file));
        if (order.indexOf(partOf(target)) > order.indexOf(own))
          report({ loc, message: `\`${own}\` may not import from \`${partOf(target)}\`, which builds on it.` });
        else if (circle) report({ loc, message: `This import closes a circle: ${circle.join(' → ')}.` });
      }
    },
  }),
};
