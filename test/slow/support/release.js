import { fileURLToPath } from 'node:url';

/** A file that `npm run release` wrote. */
export const released = (name) => fileURLToPath(new URL(`../../../release/${name}`, import.meta.url));

export const builtExecutable = released(`flycode-${process.platform}-${process.arch}`);
