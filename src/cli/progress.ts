import { errorCode } from '../errors.js';

const DELAY_MS = 1000;
const INTERVAL_MS = 100;

let shown = false;
const written = new Set<NodeJS.WriteStream>();

/** Gives what to call after each of `total` steps. Once the run has lasted a second, a terminal shows the count. */
export function progress(label: string, total: number): () => void {
  let [done, next] = [0, DELAY_MS];
  return () => {
    done += 1;
    if (done === total) clearProgress();
    else if (performance.now() >= next && process.stderr.isTTY) {
      next = performance.now() + INTERVAL_MS;
      shown = true;
      process.stderr.write(`\r${label} ${done}/${total}\x1B[K`);
    }
  };
}

export function clearProgress(): void {
  if (shown) process.stderr.write('\r\x1B[K');
  shown = false;
}

function unlessClosedPipe(error: Error): void {
  if (errorCode(error) !== 'EPIPE') throw error;
}

/** Lets a reader such as `head` stop early. Opening the stream takes time, so the hook waits until it has to print. */
export function allowClosedOutput(): void {
  process.stdout.off('error', unlessClosedPipe).on('error', unlessClosedPipe);
}

/** Prints a line clear of the progress count. */
export function say(line: string, stream: NodeJS.WriteStream = process.stdout): void {
  clearProgress();
  if (!written.has(stream)) allowClosedOutput();
  stream.write(`${line}\n`);
  written.add(stream);
}

/** Whether a pipe has yet to take some of what `say` printed. */
export const hasOutputPending = () => [...written].some(({ writableLength }) => writableLength > 0);
