import { evaluate } from "@toolroom/expressions";
import type { FormTemplate, Part } from "@toolroom/model";
import type { Assembly } from "../assembly.ts";
import { configurationOf } from "./configuration.ts";
import { closedScope } from "./made.ts";

/** A value of an item where it shows on the part: across its axis at one height, or along it between two. */
export type ItemDimension = { key: string; value: number } & ({ across: number } | { from: number; to: number });

/** The sizes across and the heights that a form is written in, as pairs. */
function stationsOf(form: FormTemplate): [size: string, height: string][] {
  if (form.kind === "round") return form.profile;
  if (form.kind === "ring") return form.section;
  if (form.kind === "ball" || form.kind === "prism") return [];
  const size = form.kind === "block" ? form.width : form.kind === "coil" ? form.diameter : form.flats;
  return [
    [size, form.from],
    [size, form.to],
  ];
}

/** Reads the dimensions off the template: wherever a size or a height is one of the item's own values. The part must have been worked out. */
export function dimensionsOf({ evaluation }: Assembly, part: Part): ItemDimension[] {
  const configuration = configurationOf(part, evaluation);
  const scope = closedScope(
    configuration,
    Object.keys(configuration.params).map((key) => [key, evaluation.value(part.id, key)]),
  );
  const isOwn = (key: string | undefined): key is string =>
    key !== undefined && (Object.hasOwn(configuration.params, key) || configuration.constants.has(key));
  const found = new Map<string, ItemDimension>();
  const add = (key: string, where: { across: number } | { from: number; to: number }) =>
    found.has(key) || found.set(key, { key, value: scope.value(key), ...where });

  for (const form of configuration.item.real) {
    if (form.turn || form.x !== "0" || form.y !== "0" || (form.when !== undefined && evaluate(form.when, scope) === 0))
      continue;
    const stations = stationsOf(form);
    for (const [i, [size, height]] of stations.entries()) {
      const z = evaluate(height, scope);
      const next = stations[i + 1];
      if (isOwn(size)) add(size, { across: next?.[0] === size ? (z + evaluate(next[1], scope)) / 2 : z });
      // `L`, `-L`, or `L - F`, which is F back from L.
      const [, start, key] = /^(?:(\w+) )?-? ?(\w+)$/.exec(height) ?? [];
      if (isOwn(key)) add(key, { from: start ? evaluate(start, scope) : 0, to: z });
    }
  }
  return [...found.values()];
}
