// The figures of each run, and the Markdown table that docs/performance.md shows them in.

/** By the name of the work: its limit, and a figure and the times behind it for each run. */
const results = new Map();

/** Notes a figure. One that is over its limit fails the benchmark. */
export function row(work, value, limit, from) {
  const isOver = !(value <= limit);
  if (isOver) process.exitCode = 1;
  const figure = `${value.toFixed(limit < 100 ? 2 : 0)}${isOver ? ' (over)' : ''}`;
  if (!results.has(work)) results.set(work, { limit, runs: [] });
  results.get(work).runs.push({ figure, from });
  console.log(`${work.padEnd(70)} ${figure.padEnd(12)} limit ${String(limit).padEnd(4)}  ${from}`);
}

export const times = (...measured) => measured.map((ms) => `${ms.toFixed(0)} ms`).join(' / ');

export const ratio = (work, ms, base, limit) => row(work, ms / base, limit, times(ms, base));

export function table() {
  const lines = [...results].map(([work, { limit, runs }]) => [
    work,
    runs.map(({ figure }) => figure).join(', '),
    limit,
    runs.at(-1).from,
  ]);
  return [['Work', 'Each run', 'Limit', 'Measured in the last run'], Array(4).fill('---'), ...lines]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}
