// What a file's text alone shows of generated code.
import { perFile, type SourceFile } from '../model/source-file.js';
import type { Generator } from './generator.js';

const hasCommonMarkers = perFile(({ text }: SourceFile) => /Generated|flycode fingerprint/.test(text));
const otherSigns = perFile(() => new Map<readonly Generator[], boolean>());

/** False where a file is certain to have no marker and no stamp. */
export function hasMarkers(file: SourceFile, generators: readonly Generator[]): boolean {
  if (hasCommonMarkers(file)) return true;
  const found =
    otherSigns(file).get(generators) ??
    generators.some(({ members }) => members.some(({ signs }) => signs?.test(file.text)));
  otherSigns(file).set(generators, found);
  return found;
}
