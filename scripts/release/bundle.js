// Bundles flycode for Bun to compile: one CommonJS file, and one module for each thread.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { bundled, define, requireBanner, workers } from '../bundling.js';

const ENTRY = '/$bunfs/root/flycode';
const source = path.resolve('src');
const embedded = path.join(source, 'executable/embedded.ts');

/** Sends each search for a file of the package, or for an addon, to the embedded ones. */
const embeddedFiles = {
  name: 'embedded-files',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:module$/ }, ({ importer }) =>
      importer.startsWith(source) ? { path: embedded } : undefined,
    );
    bundler.onLoad({ filter: /node_modules\/tree-sitter\/index\.js$/ }, ({ path: file }) => {
      const text = fs.readFileSync(file, 'utf8');
      const loader = /^const binding = [^;]*;/;
      if (!loader.test(text)) throw new Error(`${file} loads its addon in a new way. Adapt this plugin to it.`);
      const binding = `const binding = require(${JSON.stringify(embedded)}).loadAddon('#package/dist/tree-sitter.node');`;
      return { contents: text.replace(loader, () => binding) };
    });
  },
};

/** Keeps the slowest of Node's modules out of a commit's check. */
const quickBuiltins = {
  name: 'quick-builtins',
  setup(bundler) {
    const standIn = { path: path.join(source, 'executable/quick-builtins.ts') };
    bundler.onResolve({ filter: /^node:(?:crypto|util)$/ }, ({ importer }) =>
      importer.startsWith(source) ? standIn : undefined,
    );
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer === path.join(source, 'git/git.ts') ? standIn : undefined,
    );
  },
};

/** Writes `flycode.cjs` and `dist/` in `folder`, and gives esbuild's results. */
export function bundleForBun(folder) {
  // tree-sitter evaluates text that names its own classes, which is safe as long as no name is shortened.
  const options = {
    ...bundled,
    define,
    plugins: [embeddedFiles, quickBuiltins],
    logOverride: { 'direct-eval': 'silent' },
  };
  return Promise.all([
    build({
      ...options,
      entryPoints: ['src/executable/main.ts'],
      outfile: path.join(folder, 'flycode.cjs'),
      format: 'cjs',
      // Bun would otherwise write the folder of this build into the program.
      define: { ...define, 'import.meta.url': `"file://${ENTRY}"`, __filename: `"${ENTRY}"` },
    }),
    build({
      ...options,
      entryPoints: workers,
      outdir: path.join(folder, 'dist'),
      format: 'esm',
      banner: requireBanner,
    }),
  ]);
}
