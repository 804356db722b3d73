// The rows that are measured on real repositories. Their Swift files are copied into one repository, and so one project.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { bareNode, bareParse, git, medians, run, runWithMemory } from './measure.js';
import { commitAll, forgetCache, runHook } from './repository.js';
import { ratio, row, times } from './results.js';
import { write } from './synthetic.js';

const SAMPLED_REPOSITORIES = 7;
/** flycode passes over these, so the baseline must not be given them either. */
const SKIPPED = /(?:^|\/)(?:Pods|Carthage|\.build|DerivedData|node_modules|\.flycode|\.git)\//;

function swiftFilesIn(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.swift') && !SKIPPED.test(name) && fs.lstatSync(path.join(folder, name)).isFile())
    .sort();
}

const copies = new Map();

/** A repository of the files that `select` keeps. Later runs use the same one. */
function copied({ scratch, repositories }, title, select) {
  if (copies.has(title)) return copies.get(title);
  const folder = path.join(scratch, title);
  const names = select(swiftFilesIn(repositories));
  let bytes = 0;
  for (const name of names) {
    const content = fs.readFileSync(path.join(repositories, name));
    write(folder, name, content);
    bytes += content.length;
  }
  run(folder, git('init'));
  console.log(`  (${title}: ${names.length} files, ${megabytes(bytes)})`);
  return copies.set(title, { folder, bytes }).get(title);
}

const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

/** The files of seven repositories, spread evenly over the sorted names. */
function sampled(names) {
  const repositoryOf = (name) => name.split('/')[0];
  const all = [...new Set(names.map(repositoryOf))];
  const nth = (_, at) => all[Math.floor(((at + 0.5) * all.length) / SAMPLED_REPOSITORIES)];
  const chosen = new Set(Array.from({ length: SAMPLED_REPOSITORIES }, nth));
  console.log(`  (${[...chosen].join(', ')})`);
  return names.filter((name) => chosen.has(repositoryOf(name)));
}

const sample = (bench) => copied(bench, 'sample', sampled).folder;

/** It takes many seconds, so the suites of one run share one measurement. */
const sampleParse = (bench) => (bench.sampleParse ??= run(sample(bench), bareParse).ms);

const codable = (round) => `import Foundation

struct BenchmarkUser: Codable {
    //! generate codable
    let id: Int //! "user_id"
    var name: String
    var homepage: URL?
    var added${round}: Date?
}
`;

const LIMITS = { package: { hook: 4, check: 0.25 }, executable: { hook: 2.5, check: 0.2 } };

let round = 0;

export async function real(bench) {
  const folder = sample(bench);
  const { regenerate } = await import(pathToFileURL(path.join(bench.packageFolder, 'dist/index.js')));
  const writeModel = () => write(folder, 'BenchmarkUser.swift', regenerate(codable((round += 1))).text);
  const hookWithModelStaged = () => {
    writeModel();
    run(folder, git('add', 'BenchmarkUser.swift'));
    return runHook(folder);
  };
  writeModel();
  commitAll(folder);
  for (const { name, flycode } of bench.builds) {
    const { check } = medians(3, { check: () => run(folder, flycode('check', '--no-cache')) });
    ratio(`${name}: check --no-cache, real / bare parse`, check, sampleParse(bench), LIMITS[name].check);
    run(folder, flycode('hook', 'install'));
    const { hook, node } = medians(21, { node: () => run(folder, bareNode), hook: hookWithModelStaged });
    ratio(`${name}: hook, one model, real / node -e 0`, hook, node, LIMITS[name].hook);
  }
}

export function audit(bench) {
  for (const { name, flycode } of bench.builds) {
    // An audit that finds an error exits with 1.
    const { ms } = run(sample(bench), flycode('audit', '--no-cache'), [0, 1]);
    ratio(`${name}: audit --no-cache, real / bare parse`, ms, sampleParse(bench), 0.5);
  }
}

/** All of the repositories, and every tenth of their files. */
export function tree(bench) {
  const whole = copied(bench, 'tree', (names) => names);
  const tenth = copied(bench, 'tenth', (names) => names.filter((_, index) => index % 10 === 0));
  for (const { name, flycode } of bench.builds) {
    forgetCache(whole.folder);
    const runs = [['check', '--no-cache'], ['check'], ['check']].map((args) =>
      runWithMemory(whole.folder, flycode(...args)),
    );
    const { small } = medians(3, { small: () => run(tenth.folder, flycode('check', '--no-cache')) });
    row(
      `${name}: check --no-cache per byte, real tree / a tenth`,
      runs[0].ms / whole.bytes / (small / tenth.bytes),
      1.3,
      `${times(runs[0].ms, small)}, for ${megabytes(whole.bytes)} / ${megabytes(tenth.bytes)}`,
    );
    const peaks = runs.map((each) => Math.round(each.megabytes));
    row(
      `${name}: peak memory in the real tree, MB`,
      Math.max(...peaks),
      400,
      `no cache, cold, warm: ${peaks.join(', ')}`,
    );
  }
}
