export type FaultCode = "expression" | "range" | "cycle" | "mate" | "catalog" | "pending";

/**
 * Why one field of one object has no value. Whatever depends on the field throws the same
 * instance on, so a failure is always traced to the object that caused it.
 */
export class Fault extends Error {
  constructor(
    readonly object: string,
    readonly path: string,
    readonly code: FaultCode,
    message: string,
  ) {
    super(message);
  }
}

/** The result of `work`, or the fault that stopped it. */
export function attempt<T>(work: () => T): T | Fault {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}
