// npm run bench [-- --real FOLDER] [-- --only hook,scale,…]. docs/performance.md describes each row.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { measureLanguageServer } from './lsp.js';
import { bareNode, bareParse, flycode, git, median, medians, run, runWithMemory } from './measure.js';
import { model, modelPath, write, writeModels } from './synthetic.js';

const { values: options } = parseArgs({ options: { real: { type: 'string' }, only: { type: 'string' } } });
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'flycode-bench-')));
let missed = 0;

function row(work, value, limit, detail) {
  if (value > limit) missed += 1;
  console.log(
    `${work.padEnd(52)} ${value.toFixed(2).padStart(7)}  ${value > limit ? 'OVER' : 'limit'} ${String(limit).padEnd(4)}  ${detail}`,
  );
}

const ratio = (work, ms, base, limit) => row(work, ms / base, limit, `${ms.toFixed(0)} ms / ${base.toFixed(0)} ms`);

const projects = new Map();

/** A repository of generated models, committed, with the hook installed. */
function project(count) {
  if (projects.has(count)) return projects.get(count);
  const folder = path.join(scratch, `models-${count}`);
  writeModels(folder, count);
  for (const command of [
    git('init'),
    flycode('runtime', 'Sources'),
    flycode('regen'),
    git('add', '.'),
    git('commit', '-qm', 'Models'),
    flycode('hook', 'install'),
  ]) {
    run(folder, command);
  }
  projects.set(count, folder);
  return folder;
}

function fromNothing(folder, count, runner = run) {
  writeModels(folder, count);
  fs.rmSync(path.join(folder, '.git/flycode/project-cache'), { force: true });
  return runner(folder, flycode('regen'));
}

const hook = (folder) => run(folder, [path.join(folder, '.git/hooks/pre-commit')]);

let edits = 0;

/** Each run of the hook meets a blob that it has not seen. */
function hookWithModelStaged(folder) {
  fs.appendFileSync(path.join(folder, modelPath(7)), `// Note ${(edits += 1)}\n`);
  run(folder, git('add', modelPath(7)));
  return hook(folder);
}

const SUITES = {
  hook() {
    const folder = project(2000);
    const node = () => run(folder, bareNode);
    write(folder, 'README.md', 'Models\n');
    run(folder, git('add', 'README.md'));
    const idle = medians(21, { node, hook: () => hook(folder) });
    const first = hookWithModelStaged(folder);
    const busy = medians(21, { node, hook: () => hookWithModelStaged(folder) });
    ratio('hook, one model staged / node -e 0', busy.hook, busy.node, 3.5);
    ratio('hook, no Swift staged / node -e 0', idle.hook, idle.node, 0.6);
    console.log(`  (the first run of the hook in this clone took ${first.ms.toFixed(0)} ms)`);
  },

  project() {
    const folder = project(2000);
    const times = medians(5, {
      regen: () => fromNothing(folder, 2000),
      parse: () => run(folder, bareParse),
      cold: () => run(folder, flycode('check', '--no-cache')),
      again: () => run(folder, flycode('check')) && run(folder, flycode('check')),
    });
    ratio('regen from nothing / bare parse', times.regen, times.parse, 1);
    ratio('check --no-cache / bare parse', times.cold, times.parse, 0.6);
    ratio('check again / bare parse', times.again, times.parse, 0.2);
  },

  real() {
    if (!options.real) return console.log('real repositories: not measured. Give a folder of them with --real.');
    const times = medians(5, {
      parse: () => run(options.real, bareParse),
      check: () => run(options.real, flycode('check', '--no-cache')),
    });
    ratio('check --no-cache, real repositories / bare parse', times.check, times.parse, 0.25);
  },

  scale() {
    const [small, large] = [project(2000), project(20_000)];
    const peaks = [];
    const watched = (...args) => {
      const result = runWithMemory(...args);
      peaks.push(result.megabytes);
      return result;
    };
    const times = medians(3, {
      smallRegen: () => fromNothing(small, 2000),
      largeRegen: () => fromNothing(large, 20_000, watched),
      smallCheck: () => run(small, flycode('check', '--no-cache')),
      largeCheck: () => watched(large, flycode('check', '--no-cache')),
    });
    watched(large, flycode('check'));
    watched(large, flycode('check'));
    // Rewriting every file has left git's index out of date, as no commit would find it.
    for (const folder of [small, large]) run(folder, git('add', '.'));
    const hooks = medians(11, { small: () => hookWithModelStaged(small), large: () => hookWithModelStaged(large) });
    ratio('regen per file, 20,000 / 2,000 models', times.largeRegen, times.smallRegen * 10, 1.3);
    ratio('check --no-cache per file, 20,000 / 2,000 models', times.largeCheck, times.smallCheck * 10, 1.3);
    ratio('hook, 20,000 / 2,000 models', hooks.large, hooks.small, 2);
    row('peak memory at 20,000 models, MB', Math.max(...peaks), 500, 'regen and check');
  },

  large() {
    const folder = path.join(scratch, 'large');
    const regen = (text) => () => {
      write(folder, 'A.swift', text);
      return { ms: run(folder, flycode('regen')).ms + run(folder, flycode('check')).ms };
    };
    const types = (count) => Array.from({ length: count }, (_, index) => model(index)).join('\n');
    const wide = (count) => model(0, count).replace('{\n', '{\n    //! generate init, nscoding, codable\n');
    const times = medians(3, {
      none: regen(model(0)),
      few: regen(wide(1250)),
      many: regen(wide(5000)),
      some: regen(types(500)),
      all: regen(types(2000)),
    });
    ratio('time per property, 5,000 / 1,250 in one type', times.many - times.none, (times.few - times.none) * 4, 1.3);
    ratio('time per type, 2,000 / 500 in one file', times.all - times.none, (times.some - times.none) * 4, 1.3);
    const refused = (text) => {
      write(folder, 'A.swift', text);
      return medians(3, { check: () => run(folder, flycode('check'), 2) }).check;
    };
    ratio('refusing 21 MB / one small model', refused(' '.repeat(21 * 2 ** 20)), times.none / 2, 1.5);
    ratio('refusing 100,000 levels / one small model', refused('struct A {'.repeat(100_000)), times.none / 2, 1.5);
  },

  async editor() {
    const { expand } = await import('../dist/index.js');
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
    const { diagnostics, completion } = await measureLanguageServer(project(2000));
    row('diagnostics for 1,000 lines, ms', diagnostics, 30, 'in 2,000 models');
    row('completion, ms', completion, 30, 'in 2,000 models');
  },
};

try {
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0]?.model}`);
  for (const name of options.only?.split(',') ?? Object.keys(SUITES)) {
    if (!Object.hasOwn(SUITES, name))
      throw new Error(`No suite is named ${name}. They are: ${Object.keys(SUITES).join(', ')}`);
    await SUITES[name]();
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
process.exitCode = missed > 0 ? 1 : 0;
