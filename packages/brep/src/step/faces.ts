import { createHash } from "node:crypto";
import type { BodyRecords } from "./file.ts";

const REFERENCE = /#(\d+)/g;

const usedBy = (entity: string): number[] => Array.from(entity.matchAll(REFERENCE), ([, place]) => Number(place) - 1);

/** Where a solid's faces are among its entities, in order. Nothing unless they make one shell, with two at each edge. */
export function facesOfShell({ entities, solids }: BodyRecords): number[] | undefined {
  const shells = solids.flatMap((solid) => usedBy(entities[solid]));
  const uses = new Map<number, number>();
  for (const entity of entities)
    if (entity.startsWith("ORIENTED_EDGE"))
      for (const edge of usedBy(entity)) uses.set(edge, (uses.get(edge) ?? 0) + 1);
  const isClosed = shells.length === 1 && [...uses.values()].every((count) => count === 2);
  return isClosed ? usedBy(entities[shells[0]]) : undefined;
}

/** For each face, a digest of all that its records say, however they are numbered. */
export function printsOf({ entities }: BodyRecords, faces: number[]): string[] {
  const texts: string[] = [];
  const spelt = (i: number): string => (texts[i] ??= entities[i].replace(REFERENCE, (_, place) => spelt(place - 1)));
  return faces.map((face) => createHash("sha256").update(spelt(face)).digest("base64"));
}

/** Some of a solid's faces, each as a sheet of its own. */
export function sheetsOf({ entities }: BodyRecords, faces: number[]): BodyRecords {
  const shells = faces.map((face) => `OPEN_SHELL('',(#${face + 1}))`);
  const sheets = faces.map((_, i) => `SHELL_BASED_SURFACE_MODEL('',(#${entities.length + i + 1}))`);
  return {
    entities: [...entities, ...shells, ...sheets],
    solids: faces.map((_, i) => entities.length + faces.length + i),
  };
}
