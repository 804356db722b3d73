import { FlycodeError } from '../../errors.js';
import { checkIndex } from '../../hook/check-index.js';
import { installHook, type InstallOptions, isInstalled } from '../../hook/install.js';
import { findPlaces } from '../../hook/places.js';
import { clearProgress, progress, say } from '../progress.js';

/** Also reads the index once, which the first commit would otherwise have to wait for. */
export async function runInstall(purpose: string, options: InstallOptions): Promise<void> {
  const places = await findPlaces(purpose);
  for (const line of installHook(places, options)) say(line);
  if (!isInstalled(places)) return;
  try {
    checkIndex({ top: places.top, cache: true, warms: true, progress });
  } catch (error) {
    if (!(error instanceof FlycodeError)) throw error;
    say(`The hook could not read the index, and will try again at each commit: ${error.message}`, process.stderr);
  }
  clearProgress();
}
