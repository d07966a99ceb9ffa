/** Something a person supplied cannot be used. The message names the cause and is shown as it is. */
export class InputError extends Error {
  override name = "InputError";
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The work's result, or its refusal as a value. */
export function orRefusal<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Nothing, where the work is refused. */
export function unlessRefused<T>(work: () => T): T | undefined {
  const result = orRefusal(work);
  return result instanceof InputError ? undefined : result;
}

/** Puts a name before the message of any refusal. */
export function about<T>(subject: string, work: () => T): T {
  const result = orRefusal(work);
  if (result instanceof InputError) throw new InputError(`${subject}: ${result.message}`);
  return result;
}
