// Where a machine has the memory, both engines let the heap grow to several times what is alive. In a large project,
// whose outlines are made and dropped by the thousand, that would be most of flycode's memory.

const LIMITS_ABOVE_BYTES = 180_000_000;

/** To be called whenever another few megabytes of source have been outlined. */
export function limitGarbage(): void {
  if (process.memoryUsage.rss() < LIMITS_ABOVE_BYTES) return;
  if (typeof Bun === 'undefined') process.getBuiltinModule('node:v8').setFlagsFromString('--heap-growing-percent=50');
  else Bun.gc(true);
}
