/** The version in package.json, put in by the build. */
declare const FLYCODE_VERSION: string;

/** The version and a digest of the source. Installs from a git URL can differ under one version, and so do caches. */
declare const FLYCODE_BUILD: string;

/** Defined only in the executable. */
declare const Bun: { gc(isThorough: boolean): void } | undefined;
