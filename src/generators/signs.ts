// What a file's text alone shows of the work of generators.
import { GENERATORS } from './index.js';

const KINDS = GENERATORS.flatMap(({ members }) => members);

/** A type that adopts one of these may be managed with no sign in its file. */
export const REQUIRING_PROTOCOLS: readonly string[] = [
  ...new Set(
    GENERATORS.filter(({ isRequired }) => isRequired).flatMap(({ members }) =>
      members.flatMap(({ protocol }) => protocol ?? []),
    ),
  ),
];

const COMMON_SIGNS = /\/\/\/?\s*(?:!|Generated(?: Init|[ \t]*[\r\n/])|flycode fingerprint)/;

/** False where a file is certain to have no marker, stamp or directive, and nothing else that calls for a generator. */
export const hasGeneratorSigns = (text: string) =>
  COMMON_SIGNS.test(text) || KINDS.some(({ signs }) => signs?.test(text));

const CERTAIN_SIGNS = /\{[ \t]*\/\/ Generated(?: Init.*)?\s*$|flycode fingerprint =|\/\/!\s*generate (?!none)/im;

/** Whether a file that is too damaged to be read plainly has generated code, or asks for some. */
export const showsGeneratedCode = (text: string) =>
  CERTAIN_SIGNS.test(text) || KINDS.some(({ region }) => region && text.includes(region.begin));
