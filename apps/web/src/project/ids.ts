import type { Assembly } from "@toolroom/assembly";

/** The object behind an id, which may be a pattern instance's. */
export const objectIdOf = (id: string): string => id.split("/")[0];

/** The id, then those of its object and of each group above that. */
export function lineage(assembly: Assembly, id: string): string[] {
  const ids = [id];
  for (let at = assembly.object(objectIdOf(id)); at; at = assembly.object(at.parent ?? ""))
    if (at.id !== id) ids.push(at.id);
  return ids;
}

/** Whether `ids` holds this id or something that contains it. */
export const covers = (assembly: Assembly, ids: string[], id: string): boolean =>
  ids.length > 0 && lineage(assembly, id).some((each) => ids.includes(each));

/** As `covers`, and a pattern also stands for the parts that it drives. */
export function highlights(assembly: Assembly, ids: string[], id: string): boolean {
  const object = assembly.object(objectIdOf(id));
  return covers(assembly, ids, id) || (object?.type === "part" && ids.includes(object.pattern ?? ""));
}

export const nameOf = (assembly: Assembly, id: string): string | undefined =>
  assembly.instances.find((instance) => instance.id === id)?.name ?? assembly.object(objectIdOf(id))?.name;
