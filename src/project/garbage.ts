// Where a machine has the memory, both engines let the heap grow to several times what is alive. In a large project,
// whose outlines are made and dropped by the thousand, that would be most of flycode's memory.

const COLLECTS_ABOVE_BYTES = 220_000_000;

/** To be called whenever another few megabytes of source have been outlined. */
export function limitGarbage(): void {
  if (typeof Bun === 'undefined') process.getBuiltinModule('node:v8').setFlagsFromString('--heap-growing-percent=50');
  else if (process.memoryUsage.rss() > COLLECTS_ABOVE_BYTES) Bun.gc(true);
}
