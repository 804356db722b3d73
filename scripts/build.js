// Writes dist/, which is shipped, and build/, the unbundled modules that tests import as `#src/…`.
import { build } from 'esbuild';
import { hash } from 'node:crypto';
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const shared = { platform: 'node', target: 'node20.19', logLevel: 'warning' };
const sources = readdirSync('src', { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
const digest = hash(
  'sha1',
  sources
    .sort()
    .map((name) => readFileSync(`src/${name}`, 'utf8'))
    .join(''),
);
const define = { FLYCODE_VERSION: JSON.stringify(version), FLYCODE_BUILD: JSON.stringify(`${version}+${digest}`) };
const bundled = { ...shared, bundle: true, external: ['tree-sitter'], metafile: true, mainFields: ['module', 'main'] };

function clean() {
  rmSync('build', { recursive: true, force: true });
  mkdirSync('dist', { recursive: true });
  for (const name of readdirSync('dist').filter((name) => name !== 'types')) {
    rmSync(`dist/${name}`, { recursive: true });
  }
}

function commandLineAndLibrary() {
  return build({
    ...bundled,
    entryPoints: { flycode: 'src/cli/main.ts', index: 'src/index.ts', 'write-worker': 'src/project/write-worker.ts' },
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    alias: { 'string-width': './scripts/ascii-width.js' },
    define,
    banner: {
      js: "import { createRequire as __require_ } from 'node:module'; const require = __require_(import.meta.url);",
    },
  });
}

/** CommonJS, which Node starts sooner than a graph of modules. */
function hook() {
  return build({
    ...bundled,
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
    ...shared,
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

function writeLicences(bundles) {
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => input.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
  });
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join('\n\n'));
}

clean();
copyGrammar();
const [, ...bundles] = await Promise.all([modulesForTests(), commandLineAndLibrary(), hook()]);
writeLicences(bundles);
chmodSync('dist/flycode.js', 0o755);
