// The rows that are measured on generated projects.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { measureLanguageServer } from './lsp.js';
import { bareNode, bareParse, git, median, medians, run, runWithMemory } from './measure.js';
import { commitAll, forgetCache, runHook } from './repository.js';
import { ratio, row, times } from './results.js';
import { model, modelPath, write, writeModels } from './synthetic.js';

/** A repository of generated models, committed. */
function models({ scratch, flycode }, count) {
  const folder = path.join(scratch, `models-${count}`);
  if (fs.existsSync(folder)) return folder;
  writeModels(folder, count);
  for (const command of [git('init'), flycode('runtime', 'Sources'), flycode('regen')]) run(folder, command);
  commitAll(folder);
  return folder;
}

function regenFromNothing(folder, count, flycode, runner = run) {
  writeModels(folder, count);
  forgetCache(folder);
  return runner(folder, flycode('regen'));
}

let edits = 0;

/** Each run of the hook meets a blob that it has not seen. */
function hookWithModelStaged(folder) {
  fs.appendFileSync(path.join(folder, modelPath(7)), `// Note ${(edits += 1)}\n`);
  run(folder, git('add', modelPath(7)));
  return runHook(folder);
}

export function hook(bench) {
  const folder = models(bench, 2000);
  const node = () => run(folder, bareNode);
  for (const { name, flycode } of bench.builds) {
    commitAll(folder);
    run(folder, flycode('hook', 'install'));
    write(folder, 'README.md', `Models, with the ${name}\n`);
    run(folder, git('add', 'README.md'));
    const idle = medians(21, { node, hook: () => runHook(folder) });
    const first = hookWithModelStaged(folder);
    const busy = medians(21, { node, hook: () => hookWithModelStaged(folder) });
    ratio(`${name}: hook, one model / node -e 0`, busy.hook, busy.node, { package: 3.5, executable: 2 }[name]);
    ratio(`${name}: hook, no Swift staged / node -e 0`, idle.hook, idle.node, 0.6);
    console.log(`  (the first run of the hook took ${first.ms.toFixed(0)} ms)`);
  }
}

const PROJECT_LIMITS = {
  package: { 'regen from nothing': 1, 'check --no-cache': 0.6, 'check again': 0.15 },
  executable: { 'regen from nothing': 0.7, 'check --no-cache': 0.4, 'check again': 0.1 },
};

export function project(bench) {
  const folder = models(bench, 2000);
  const tasks = bench.builds.flatMap(({ name, flycode }) => [
    [`${name}: regen from nothing`, () => regenFromNothing(folder, 2000, flycode)],
    [`${name}: check --no-cache`, () => run(folder, flycode('check', '--no-cache'))],
    [`${name}: check again`, () => run(folder, flycode('check')) && run(folder, flycode('check'))],
  ]);
  const ms = medians(3, { parse: () => run(folder, bareParse), ...Object.fromEntries(tasks) });
  for (const { name } of bench.builds) {
    for (const [work, limit] of Object.entries(PROJECT_LIMITS[name]))
      ratio(`${name}: ${work} / bare parse`, ms[`${name}: ${work}`], ms.parse, limit);
  }
}

export function scale(bench) {
  const { flycode, scratch } = bench;
  const [small, large] = [models(bench, 2000), path.join(scratch, 'models-20000')];
  run(scratch, git('init', large));
  write(large, 'Sources/FlycodeRuntime.swift', run(large, flycode('runtime')).stdout);
  const regen = regenFromNothing(large, 20_000, flycode, runWithMemory);
  const check = runWithMemory(large, flycode('check', '--no-cache'));
  const cached = [runWithMemory(large, flycode('check')), runWithMemory(large, flycode('check'))];
  const ms = medians(3, {
    regen: () => regenFromNothing(small, 2000, flycode),
    check: () => run(small, flycode('check', '--no-cache')),
  });
  for (const folder of [small, large]) {
    commitAll(folder);
    run(folder, flycode('hook', 'install'));
  }
  const hooks = medians(11, { small: () => hookWithModelStaged(small), large: () => hookWithModelStaged(large) });
  row('regen per file, 20,000 / 2,000 models', regen.ms / ms.regen / 10, 1.3, times(regen.ms, ms.regen));
  row('check --no-cache per file, 20,000 / 2,000 models', check.ms / ms.check / 10, 1.3, times(check.ms, ms.check));
  ratio('hook, 20,000 / 2,000 models', hooks.large, hooks.small, 2);
  const peak = Math.max(...[regen, check, ...cached].map(({ megabytes }) => megabytes));
  row('peak memory at 20,000 models, MB', peak, 500, 'regen and check');
}

export function large({ scratch, flycode }) {
  const folder = path.join(scratch, 'large');
  const regen = (text) => () => {
    write(folder, 'A.swift', text);
    return { ms: run(folder, flycode('regen')).ms + run(folder, flycode('check')).ms };
  };
  const types = (count) => Array.from({ length: count }, (_, index) => model(index)).join('\n');
  const wide = (count) => model(0, count).replace('{\n', '{\n    //! generate init, nscoding, codable\n');
  const ms = medians(3, {
    none: regen(model(0)),
    few: regen(wide(1250)),
    many: regen(wide(5000)),
    some: regen(types(500)),
    all: regen(types(2000)),
  });
  const growth = (work, more, fewer) =>
    row(work, (more - ms.none) / (fewer - ms.none) / 4, 1.3, `${times(more, fewer)}, each less ${times(ms.none)}`);
  growth('time per property, 5,000 / 1,250 in one type', ms.many, ms.few);
  growth('time per type, 2,000 / 500 in one file', ms.all, ms.some);
  const check = (text, status) => () => {
    write(folder, 'A.swift', text);
    return run(folder, flycode('check'), [status]);
  };
  regen(model(0))();
  const checks = medians(3, {
    small: check(fs.readFileSync(path.join(folder, 'A.swift')), 0),
    long: check(' '.repeat(21 * 2 ** 20), 2),
    deep: check('struct A {'.repeat(100_000), 2),
  });
  ratio('refusing 21 MB / checking one model', checks.long, checks.small, 1.5);
  ratio('refusing 100,000 levels / checking one model', checks.deep, checks.small, 1.5);
}

export async function editor(bench) {
  const { expand } = await import(pathToFileURL(path.join(bench.packageFolder, 'dist/index.js')));
  const abbreviations = [
    'pl.Int/id+v.String?/name',
    '#func(run)',
    '#make(UILabel,title)',
    '#snpm(icon,l=super,t=bar.b+8,wh=40)',
    '#struct(User:Codable)>l.Int/id["user_id"]+v.String?/name',
  ];
  const timed = (abbreviation) => () => {
    const start = performance.now();
    expand(abbreviation);
    return performance.now() - start;
  };
  const slowest = Math.max(...abbreviations.map((each) => median(Array.from({ length: 501 }, timed(each)))));
  row('an expansion in-process, ms', slowest, 1, `the slowest of ${abbreviations.length}`);
  const { diagnostics, completion } = await measureLanguageServer(models(bench, 2000), bench.flycode());
  row('diagnostics for 1,000 lines, ms', diagnostics, 30, 'in 2,000 models');
  row('completion, ms', completion, 30, 'in 2,000 models');
}
