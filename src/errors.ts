/** A mistake of the user's. The message says where, what is wrong and what to do, and is shown without a stack. */
export class FlycodeError extends Error {
  override name = 'FlycodeError';
}

/** The `code` of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
