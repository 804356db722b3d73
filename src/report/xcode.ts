import path from 'node:path';
import { annotation } from './annotation.js';
import type { Report } from './report.js';

/** Lines like a compiler's, which Xcode shows in the editor when a build phase prints them. It needs full paths. */
export function xcode({ findings }: Report): string {
  return findings
    .map((finding) => {
      const line = `${path.resolve(finding.file)}:${finding.line}:${finding.column ?? 1}: error: ${annotation(finding)}`;
      return `${line.replace(/[\r\n]+/g, ' ')}\n`;
    })
    .join('');
}
