import { referencesIn } from "@toolroom/expressions";
import { type DesignObject, InputError, roleOf } from "@toolroom/model";
import type { Assembly } from "../assembly.ts";
import { surfaceIdsIn } from "../machining/surface-text.ts";

export interface Deletion {
  /** Those asked for, and all that cannot stand without them. */
  ids: string[];
  /** Of those, the ones that a person may not expect to go. A sleeve's centre pin, or a line's plug, is not among them. */
  unexpected: DesignObject[];
  /** Patterns, limits and fits that stay behind and name something that goes. */
  cleared: { id: string; path: string }[];
}

const MOST_NAMED = 5;

/** "A, B and 3 more". */
export function listNames(objects: DesignObject[]): string {
  const names = objects.slice(0, MOST_NAMED).map(({ name }) => name);
  const more = objects.length > MOST_NAMED ? [`${objects.length - MOST_NAMED} more`] : [];
  return new Intl.ListFormat("en-GB").format([...names, ...more]);
}

/** What an object names. Without `needs` it has no place or size, but it can do without those in `ties`. */
function linksOf(assembly: Assembly, object: DesignObject) {
  const needs = object.type === "part" ? Object.values(object.mates).flatMap(({ target, form }) => [target, form]) : [];
  const ties = "pattern" in object && object.pattern ? [{ path: "pattern", to: object.pattern }] : [];
  for (const { path, expression } of assembly.fields(object.id)) {
    const relation = /^(limits|fits)\.[^.]+/.exec(path)?.[0];
    for (const { id } of referencesIn(expression, object.id))
      if (relation) ties.push({ path: relation, to: id });
      else needs.push(id);
  }
  if (object.type === "operation") needs.push(...surfaceIdsIn(`${object.faces ?? ""} ${object.within ?? ""}`));
  return { object, needs, ties };
}

/**
 * What deleting some objects comes to, so that nothing is left that names what is gone. Throws an InputError where
 * that would take a plate or an insert, or where a mere value or surface is still in use.
 */
export function planDeletion(assembly: Assembly, asked: string[]): Deletion {
  const { objects } = assembly.design;
  const links = objects.map((object) => linksOf(assembly, object));
  const isSteel = (object: DesignObject | undefined) => {
    const item = object?.type === "part" ? assembly.item(object.item) : undefined;
    return roleOf(item) === "plate" || item?.forms !== undefined;
  };
  const going = new Set<string>();
  const take = (id: string) => {
    if (going.has(id)) return;
    going.add(id);
    const set = assembly.object(id)?.set;
    for (const other of objects) if (other.parent === id || (set && other.set === set)) take(other.id);
  };
  const dependants = (of: (id: string) => boolean) =>
    links.flatMap(({ object, needs }) => (!going.has(object.id) && needs.some((id) => id && of(id)) ? object : []));
  const inUse = (users: DesignObject[]) =>
    new InputError(
      `${listNames(asked.flatMap((id) => assembly.object(id) ?? []))} cannot be deleted while ${listNames(users)} ${users.length === 1 ? "depends" : "depend"} on it. Give other mates or values first, or select all of them`,
    );

  for (const id of asked) take(id);
  const isSolid = (id: string) => ["part", "group", "form"].includes(assembly.object(id)?.type ?? "");
  const readers = dependants((id) => asked.includes(id) && !isSolid(id));
  if (readers.length > 0) throw inUse(readers);

  const first = dependants((id) => going.has(id));
  const following: DesignObject[] = [];
  for (let next = first; next.length > 0; next = dependants((id) => going.has(id))) {
    following.push(...next);
    for (const { id } of next) take(id);
  }
  if (following.some(isSteel)) throw inUse(first);

  // A proposal's sub-assembly is of no use empty.
  for (const { id, type, proposedBy } of objects) {
    const members = type === "group" && proposedBy === "mould" ? objects.filter(({ parent }) => parent === id) : [];
    if (members.length > 0 && members.every((member) => going.has(member.id))) going.add(id);
  }
  const isOnAxis = (object: DesignObject) =>
    object.type === "part" &&
    Object.values(object.mates).some(
      ({ kind, target }) => kind === "axis_align" && going.has(target) && !isSteel(assembly.object(target)),
    );
  return {
    ids: [...going],
    unexpected: following.filter((object) => !isOnAxis(object)),
    cleared: links.flatMap(({ object: { id }, ties }) =>
      going.has(id) ? [] : ties.filter(({ to }) => going.has(to)).map(({ path }) => ({ id, path })),
    ),
  };
}
