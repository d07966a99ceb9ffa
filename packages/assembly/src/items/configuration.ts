import { type CatalogItem, IdentityMemo, type ItemOption, KeyedMemo, type ParamSpec, type Part } from "@toolroom/model";
import type { Evaluation } from "../evaluation.ts";
import { Fault } from "../fault.ts";

export type ItemChoice = Partial<Pick<Part, "size" | "variant" | "subtype" | "alterations">>;

/** An item with its size, type, subtype and alterations chosen. Parts that choose alike share one. */
export interface Configuration {
  item: CatalogItem;
  size: string;
  variant?: string;
  subtype?: string;
  alterations: string[];
  /** The item itself, then each chosen option: wider scopes first. */
  scopes: Omit<ItemOption, "label" | "code">[];
  /** With the size's defaults and ranges. */
  params: Record<string, ParamSpec>;
  /** The size's other columns, and `has_NAME` for every option. */
  constants: Map<string, number>;
  /** A choice that the item does not offer. The rest is then as for its default. */
  problem?: { path: string; message: string };
}

function specFor(spec: ParamSpec, key: string, row: Map<string, number>): ParamSpec {
  const cell = (column: string) => row.get(column)?.toString();
  return {
    ...spec,
    default: cell(key) ?? spec.default,
    min: cell(`${key}.min`) ?? spec.min,
    max: cell(`${key}.max`) ?? spec.max,
    step: row.get(`${key}.step`) ?? spec.step,
  };
}

function make(item: CatalogItem, choice: ItemChoice): Configuration {
  let problem: Configuration["problem"];
  const pick = (path: string, what: string, names: string[], wanted: string | undefined): string | undefined => {
    if (wanted === undefined || names.includes(wanted)) return wanted ?? names[0];
    problem ??= {
      path,
      message: `There is no ${what} ${wanted}. ${names.length > 0 ? `Choose from ${names.join(", ")}` : `${item.name} has none`}`,
    };
    return names[0];
  };
  const size = pick(
    "size",
    "size",
    item.sizes.map(({ name }) => name),
    choice.size,
  );
  const variant = pick("variant", "type", Object.keys(item.types), choice.variant);
  const subtype = pick("subtype", "subtype", Object.keys(item.subtypes), choice.subtype);
  const inGroup = (group: string) =>
    Object.keys(item.alterations).filter((name) => item.alterations[name].group === group);
  const wanted = Object.entries(choice.alterations ?? {}).map(([group, name]) =>
    pick(`alterations.${group}`, "alteration", inGroup(group), name),
  );
  // In the configuration's order, which is that of the order code.
  const alterations = Object.keys(item.alterations).filter((name) => wanted.includes(name));

  const scopes = [
    item,
    ...(variant ? [item.types[variant]] : []),
    ...(subtype ? [item.subtypes[subtype]] : []),
    ...alterations.map((name) => item.alterations[name]),
  ];
  const row = new Map(Object.entries(item.sizes.find(({ name }) => name === size)?.values ?? {}));
  const params = Object.fromEntries(
    scopes.flatMap((scope) => Object.entries(scope.params)).map(([key, spec]) => [key, specFor(spec, key, row)]),
  );
  const chosen = [variant, subtype, ...alterations];
  const flags = [item.types, item.subtypes, item.alterations]
    .flatMap(Object.keys)
    .map((name): [string, number] => [`has_${name}`, Number(chosen.includes(name))]);
  const columns = [...row].filter(([column]) => !column.includes(".") && !Object.hasOwn(params, column));
  return {
    item,
    size: size ?? "",
    variant,
    subtype,
    alterations,
    scopes,
    params,
    constants: new Map([...columns, ...flags]),
    problem,
  };
}

const byChoice = new KeyedMemo<Configuration>();
const byPart = new IdentityMemo<Configuration>();

export const configure = (item: CatalogItem, choice: ItemChoice): Configuration =>
  byPart.get(choice, [item], () => {
    const key = JSON.stringify([choice.size, choice.variant, choice.subtype, choice.alterations]);
    return byChoice.get(item, key, () => make(item, choice));
  });

/** Throws if the project has no such item, or the item no such choice. */
export function configurationOf(part: Part, evaluation: Evaluation): Configuration {
  const item = evaluation.items.get(part.item);
  if (!item) throw new Fault(part.id, "item", "catalog", `The catalogue has no item "${part.item}"`);
  const configuration = configure(item, part);
  if (configuration.problem)
    throw new Fault(part.id, configuration.problem.path, "catalog", configuration.problem.message);
  return configuration;
}
