const BYTES = 1024;

/** Which object a build is working on. Shared memory, so that it can be read after the worker has hung or died. */
export type Trail = Uint8Array<SharedArrayBuffer>;

export const newTrail = (): Trail => new Uint8Array(new SharedArrayBuffer(BYTES));

export function markTrail(trail: Trail, id = ""): void {
  trail.set(Buffer.from(`${id}\0`).subarray(0, BYTES));
}

export const readTrail = (trail: Trail): string => Buffer.from(trail).toString().split("\0")[0];
