/** Why a file or a type cannot be handled, and where. The message gives the cause and the remedy. */
export class SourceProblem extends Error {
  constructor(
    readonly offset: number,
    message: string,
  ) {
    super(message);
  }
}

export const MAX_NESTING = 200;

export function tooDeep(offset: number): SourceProblem {
  return new SourceProblem(
    offset,
    `nesting is over the limit of ${MAX_NESTING} levels. Flatten it, or exclude the file`,
  );
}
