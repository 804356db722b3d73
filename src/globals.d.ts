/** The version in package.json, put in by the build. */
declare const FLYCODE_VERSION: string;
