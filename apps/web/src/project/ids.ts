import type { Assembly } from "@toolroom/assembly";
import { memoized, objectIdOf } from "@toolroom/model";

/** The id, then those of its object and of each group above that. */
export function lineage(assembly: Assembly, id: string): string[] {
  const ids = [id];
  for (let at = assembly.object(objectIdOf(id)); at; at = assembly.object(at.parent ?? ""))
    if (at.id !== id) ids.push(at.id);
  return ids;
}

const setOf = memoized((ids: string[]) => new Set(ids));
/** The parts that the form features among some ids are on. */
const formed = memoized((assembly: Assembly) =>
  memoized(
    (ids: string[]) =>
      new Set(ids.map((id) => assembly.object(id)).map((each) => each?.type === "form" && each.parent)),
  ),
);

/** Whether `ids` holds this id or something that contains it. */
export const covers = (assembly: Assembly, ids: string[], id: string): boolean =>
  ids.length > 0 && lineage(assembly, id).some((each) => (ids.length === 1 ? ids[0] === each : setOf(ids).has(each)));

/** As `covers`; a pattern also stands for the parts that it places, and a form feature for its part. */
export function highlights(assembly: Assembly, ids: string[], id: string): boolean {
  const object = assembly.object(objectIdOf(id));
  if (covers(assembly, ids, id)) return true;
  return object?.type === "part" && (setOf(ids).has(object.pattern ?? "") || formed(assembly)(ids).has(object.id));
}

export const nameOf = (assembly: Assembly, id: string): string | undefined =>
  assembly.instance(id)?.name ?? assembly.object(objectIdOf(id))?.name;

/** The stem alone if no object has it; else with the next number, as `Ejector pin 9` after 8. */
export function nextName({ design }: Assembly, stem: string): string {
  const numbers = design.objects.map(({ name }) =>
    name.startsWith(`${stem} `) ? Number(name.slice(stem.length)) || 0 : Number(name === stem),
  );
  const last = numbers.reduce((a, b) => Math.max(a, b), 0);
  return last === 0 ? stem : `${stem} ${last + 1}`;
}
