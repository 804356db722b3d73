import path from 'node:path';
import type { Annotation } from './annotation.js';

/** Lines like a compiler's, which Xcode shows in the editor when a build phase prints them. It needs full paths. */
export function xcode(annotations: readonly Annotation[]): string {
  return annotations
    .map(
      ({ file, line, column = 1, severity, text }) => `${path.resolve(file)}:${line}:${column}: ${severity}: ${text}`,
    )
    .map((line) => `${line.replace(/[\r\n]+/g, ' ')}\n`)
    .join('');
}
