import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Cascade } from "../cascade.ts";
import { type Part, partsOf } from "./parts.ts";

/** An entity that no other one uses, in the kernel's BRep format. It has a number if it is one that was asked for. */
export interface IgesRoot {
  entity?: number;
  brep: string;
}

/** In millimetres. `entities` are counted from 1. Gives nothing if the kernel throws or traps. */
export async function igesRoots(text: string, entities: number[]): Promise<IgesRoot[] | undefined> {
  const thread = new Worker(new URL("./iges-thread.mjs", import.meta.url), {
    workerData: { text, entities },
    execArgv: [],
  });
  try {
    return (await once(thread, "message"))[0];
  } catch (error) {
    if (error instanceof Error && error.name !== "RuntimeError") throw error;
    return undefined;
  } finally {
    await thread.terminate();
  }
}

/** What has no name is called by its kind. */
export const igesParts = (cascade: Cascade, roots: IgesRoot[], names: Map<number, string>): Part[] =>
  roots.flatMap(({ entity = 0, brep }) => {
    const root = cascade.keep(cascade.occ.BRepToolsWrapper.Read(brep));
    const name = names.get(entity) ?? root.ShapeType().replace("TopAbs_", "");
    return partsOf(cascade, root).map(({ shape }) => ({ name, shape }));
  });
