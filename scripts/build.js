// Writes dist/, which is shipped, and build/, the unbundled modules that tests import as `#src/…`.
import { build } from 'esbuild';
import { chmodSync, cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { bundled, define, forNode, licencesOf, requireBanner, sources, workers } from './bundling.js';

const forPackage = { ...bundled, external: ['tree-sitter'] };

function clean() {
  rmSync('build', { recursive: true, force: true });
  mkdirSync('dist', { recursive: true });
  for (const name of readdirSync('dist').filter((name) => name !== 'types')) {
    rmSync(`dist/${name}`, { recursive: true });
  }
}

function commandLineAndLibrary() {
  return build({
    ...forPackage,
    entryPoints: { flycode: 'src/cli/main.ts', index: 'src/index.ts', ...workers },
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    define,
    banner: requireBanner,
  });
}

/** CommonJS, which Node starts sooner than a graph of modules. */
function hook() {
  return build({
    ...forPackage,
    entryPoints: { hook: 'src/cli/hook-loader.ts', 'hook-main': 'src/cli/hook-main.ts' },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    minifyWhitespace: true,
    lineLimit: 200,
    define: { ...define, 'import.meta.url': '__filename' },
  });
}

function modulesForTests() {
  return build({
    ...forNode,
    entryPoints: sources.map((name) => `src/${name}`),
    outdir: 'build',
    outbase: 'src',
    define,
  });
}

/** The grammar's own package is 73 MB and downloads a binary on install, so only its prebuilt parsers are shipped. */
function copyGrammar() {
  cpSync('node_modules/tree-sitter-swift/prebuilds', 'dist/grammar', { recursive: true });
  cpSync('node_modules/tree-sitter-swift/LICENSE', 'dist/grammar/LICENSE');
}

clean();
copyGrammar();
const [, ...bundles] = await Promise.all([modulesForTests(), commandLineAndLibrary(), hook()]);
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(bundles));
chmodSync('dist/flycode.js', 0o755);
