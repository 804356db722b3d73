// What the bundles of the package, the executable and the extension have in common.
import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

export const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

export const sources = readdirSync('src', { recursive: true })
  .filter((name) => /(?<!\.d)\.ts$/.test(name))
  .sort();

const digest = hash('sha1', sources.map((name) => readFileSync(`src/${name}`, 'utf8')).join(''));

export const define = {
  FLYCODE_VERSION: JSON.stringify(version),
  FLYCODE_BUILD: JSON.stringify(`${version}+${digest}`),
};

export const forNode = { platform: 'node', target: 'node20.19', logLevel: 'warning' };

export const bundled = {
  ...forNode,
  bundle: true,
  metafile: true,
  mainFields: ['module', 'main'],
  alias: { 'string-width': './scripts/ascii-width.js' },
};

/** Lets the CommonJS packages in a bundled module load Node's own. */
export const requireBanner = {
  js: "import { createRequire as __require_ } from 'node:module'; const require = __require_(import.meta.url);",
};

/** A thread starts from a file of its own: `src/…/x-worker.ts` becomes `dist/x-worker.js`. */
export const workers = Object.fromEntries(
  sources.filter((name) => name.endsWith('-worker.ts')).map((name) => [/([^/\\]+)\.ts$/.exec(name)[1], `src/${name}`]),
);

/** The licences of the packages that went into esbuild's `results`, and of those in the folders `others`. */
export function licencesOf(results, others = []) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = inputs.flatMap((input) => input.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
  const notices = [...new Set([...folders, ...others])].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
  });
  return notices.join('\n\n');
}
