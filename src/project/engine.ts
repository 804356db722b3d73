// Settings of the JavaScript engine that suit a large project.

const LIMITS_ABOVE_BYTES = 180_000_000;

function setV8Flag(flag: string): void {
  process.getBuiltinModule('node:v8').setFlagsFromString(flag);
}

/**
 * To be called whenever another few megabytes of source have been outlined. Where a machine has the memory, both engines
 * let the heap grow to several times what is alive, and outlines are made and dropped by the thousand.
 */
export function limitGarbage(): void {
  if (process.memoryUsage.rss() < LIMITS_ABOVE_BYTES) return;
  if (typeof Bun === 'undefined') setV8Flag('--heap-growing-percent=50');
  else Bun.gc(true);
}

/**
 * To be called before many files are read. A review runs hundreds of small functions, and V8 spends longer on copying
 * them into their callers than that saves in a run of seconds. Bun has no such setting.
 */
export function limitInlining(): void {
  if (typeof Bun === 'undefined') setV8Flag('--max-inlined-bytecode-size-cumulative=100');
}
