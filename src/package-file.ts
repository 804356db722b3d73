import { createRequire } from 'node:module';

/** The path of a file that is shipped with flycode, given from the top of the package. */
export function packageFile(name: string): string {
  return createRequire(import.meta.url).resolve(`#package/${name}`);
}
