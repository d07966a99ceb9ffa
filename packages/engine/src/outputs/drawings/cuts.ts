import { deviations, type Instance } from "@toolroom/assembly";
import { formatSigned, type Pocket } from "@toolroom/model";
import type { SteelRecipe } from "../../steel/recipe.ts";

/** A pocket of a part, with whose it is. */
export interface NamedPocket extends Pocket {
  /** The same for this form of that part or feature, however the design changes. */
  key: string;
  use: string;
  /** False where it makes room for another part. */
  isOwn: boolean;
}

/** "Guide pin 3" and "Ejector pin 2, cavity 4" are for a guide pin and an ejector pin. */
const kindOf = ({ item, object, role }: Instance) =>
  role === "cooling" || item.fills === "water" ? item.name : object.name.replace(/ \d+$/, "");

export function namedPockets({ cuts }: SteelRecipe): NamedPocket[] {
  const counts = new Map<string, number>();
  return cuts.flatMap(({ source, feature, pockets }) =>
    pockets.map((pocket) => {
      const name = `${(source?.instance ?? feature)?.id ?? "own"}#${pocket.form.purpose ?? ""}`;
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const use = source ? kindOf(source.instance) : (feature?.name ?? "");
      return { ...pocket, key: `${name}${counts.get(name)}`, use, isOwn: !source };
    }),
  );
}

/** The hole's class of a fit, with its limits where the size is one figure: `H7 +0.018/0`. */
export function fitText({ form: { fit: name } }: NamedPocket, size?: number): string | undefined {
  if (!name || size === undefined || size > 500) return name;
  const { upper, lower } = deviations(size, name);
  return `${name} ${formatSigned(upper / 1000)}/${formatSigned(lower / 1000)}`;
}
