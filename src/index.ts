export { FlycodeError } from './errors.js';
export { AbbreviationError } from './abbreviations/error.js';
export { expand } from './abbreviations/expand.js';
export { extract, type Extracted, type ExtractOptions } from './abbreviations/extract.js';
export type { ExpandOptions } from './abbreviations/options.js';
export { type Abbreviation, type AbbreviationNode, parseAbbreviation } from './abbreviations/syntax/parse.js';
export type { Finding } from './finding.js';
export { check, type CheckOptions, regenerate, type Regenerated, type RegenerateOptions } from './library.js';
export type { Settings } from './project/settings-format.js';
