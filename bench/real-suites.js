// The rows that are measured on real repositories. Their Swift files are copied into one repository, and so one project.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { bareNode, bareParse, git, medians, ratio, row, run, runWithMemory } from './measure.js';
import { commitAll, forgetCache, runHook } from './repository.js';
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

function copied({ scratch, repositories }, title, names) {
  const folder = path.join(scratch, title);
  let bytes = 0;
  for (const name of names) {
    const content = fs.readFileSync(path.join(repositories, name));
    write(folder, name, content);
    bytes += content.length;
  }
  run(folder, git('init'));
  console.log(`  (${title}: ${names.length} files, ${(bytes / 1e6).toFixed(1)} MB)`);
  return { folder, bytes };
}

const codable = (round) => `import Foundation

struct BenchmarkUser: Codable {
    //! generate codable
    let id: Int //! "user_id"
    var name: String
    var homepage: URL?
    var added${round}: Date?
}
`;

/** Seven repositories, spread evenly over the sorted names. */
export async function real(bench) {
  const names = swiftFilesIn(bench.repositories);
  const all = [...new Set(names.map((name) => name.split('/')[0]))];
  const sampled = new Set(
    Array.from(
      { length: SAMPLED_REPOSITORIES },
      (_, at) => all[Math.floor(((at + 0.5) * all.length) / SAMPLED_REPOSITORIES)],
    ),
  );
  console.log(`  (${[...sampled].join(', ')})`);
  const { folder } = copied(
    bench,
    'sample',
    names.filter((name) => sampled.has(name.split('/')[0])),
  );

  const { regenerate } = await import(pathToFileURL(path.join(bench.packageFolder, 'dist/index.js')));
  let round = 0;
  const writeModel = () => write(folder, 'BenchmarkUser.swift', regenerate(codable((round += 1))).text);
  const hookWithModelStaged = () => {
    writeModel();
    run(folder, git('add', 'BenchmarkUser.swift'));
    return runHook(folder);
  };
  writeModel();
  commitAll(folder);

  const checks = bench.builds.map(({ name, flycode }) => [name, () => run(folder, flycode('check', '--no-cache'))]);
  // An audit that finds an error exits with 1.
  const status = spawnSync(
    process.execPath,
    [path.join(bench.packageFolder, 'dist/flycode.js'), 'audit', '--no-cache'],
    { cwd: folder, stdio: 'ignore' },
  ).status;
  const audits = bench.builds.map(({ name, flycode }) => [
    `${name} audit`,
    () => run(folder, flycode('audit', '--no-cache'), Math.min(status, 1)),
  ]);
  const cold = medians(3, { parse: () => run(folder, bareParse), ...Object.fromEntries([...checks, ...audits]) });
  for (const { name, flycode } of bench.builds) {
    const limits = { package: { hook: 4, check: 0.25 }, executable: { hook: 2.5, check: 0.2 } }[name];
    run(folder, flycode('hook', 'install'));
    const { hook, node } = medians(21, { node: () => run(folder, bareNode), hook: hookWithModelStaged });
    ratio(`${name}: hook, one model, real repositories / node -e 0`, hook, node, limits.hook);
    ratio(`${name}: check --no-cache, real repositories / bare parse`, cold[name], cold.parse, limits.check);
    ratio(`${name}: audit --no-cache, real repositories / bare parse`, cold[`${name} audit`], cold.parse, 0.5);
  }
}

/** All of the repositories, and every tenth of their files. */
export function tree(bench) {
  const names = swiftFilesIn(bench.repositories);
  const whole = copied(bench, 'tree', names);
  const tenth = copied(
    bench,
    'tenth',
    names.filter((_, index) => index % 10 === 0),
  );
  for (const { name, flycode } of bench.builds) {
    forgetCache(whole.folder);
    const runs = [['check', '--no-cache'], ['check'], ['check']].map((args) =>
      runWithMemory(whole.folder, flycode(...args)),
    );
    const { small } = medians(3, { small: () => run(tenth.folder, flycode('check', '--no-cache')) });
    ratio(
      `${name}: check --no-cache per byte, real tree / a tenth`,
      runs[0].ms,
      (small * whole.bytes) / tenth.bytes,
      1.3,
    );
    const peaks = runs.map(({ megabytes }) => Math.round(megabytes));
    row(
      `${name}: peak memory in the real tree, MB`,
      Math.max(...peaks),
      400,
      `no cache, cold, warm: ${peaks.join(', ')}`,
    );
  }
}
