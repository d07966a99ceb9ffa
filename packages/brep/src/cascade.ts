import type { OpenCascadeInstance } from "replicad-opencascadejs";

type Occ = OpenCascadeInstance;

/** Open CASCADE within a scope: whatever is passed through `keep` is freed when the scope ends. */
export interface Cascade {
  occ: Occ;
  keep<T extends { delete(): void }>(made: T): T;
}

/** A module's memory never shrinks, so one that has grown past this is dropped for a new one. */
const MOST_BYTES = 2 ** 29;

let loading: Promise<Occ> | undefined;

const silence = () => {};

/** Loads the module on first use. Gives nothing if Open CASCADE throws or traps. */
export async function withCascade<T>(work: (cascade: Cascade) => T): Promise<T | undefined> {
  loading ??= import("replicad-opencascadejs").then(({ default: load }) => load({ print: silence, printErr: silence }));
  const occ = await loading;
  const kept: { delete(): void }[] = [];
  try {
    const result = work({
      occ,
      keep(made) {
        kept.push(made);
        return made;
      },
    });
    for (const made of kept.reverse()) made.delete();
    if (occ.wasmMemory.buffer.byteLength > MOST_BYTES) loading = undefined;
    return result;
  } catch (error) {
    // Its memory cannot be trusted with the next solid.
    loading = undefined;
    if (error instanceof Error && error.name !== "RuntimeError") throw error;
    return undefined;
  }
}
