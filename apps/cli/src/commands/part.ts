import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ALONE_ID, type Assembly, assembleAlone, configure, type ItemChoice } from "@toolroom/assembly";
import { loadCatalog } from "@toolroom/catalog";
import { closest } from "@toolroom/expressions";
import { writeStl } from "@toolroom/formats";
import { formsSolid, loadKernel, toMesh, withKernel } from "@toolroom/geometry";
import { about, type CatalogItem, folderOf, InputError, messageOf } from "@toolroom/model";
import type { Command } from "commander";

interface Options {
  type?: string;
  subtype?: string;
  size?: string;
  alter?: string[];
  set?: string[];
  out?: string;
}

const spelt = (names: string[], typed: string): string | undefined =>
  names.find((name) => name === typed.trim()) ??
  names.find((name) => name.toLowerCase() === typed.trim().toLowerCase());

/** An option by its name, or by the text that it has in the order code. */
const optionOf = (options: CatalogItem["types"], typed: string): string | undefined =>
  spelt(Object.keys(options), typed) ?? Object.keys(options).find((name) => spelt([options[name].code ?? name], typed));

/** Of the suppliers that have the category, the first that has the type. With no type, the generic one. */
function findItem(category: string, type: string | undefined): CatalogItem {
  const items = loadCatalog().items.filter(({ placing }) => placing);
  const name = category.trim().toLowerCase();
  const matches = items.filter(({ id }) => id === name || id.endsWith(`/${name}`));
  const ofType = matches.find(({ id, types, subtypes }) =>
    type === undefined ? id.startsWith("generic/") : optionOf({ ...subtypes, ...types }, type),
  );
  const item = ofType ?? matches.find(({ types }) => Object.keys(types).length > 0) ?? matches.at(0);
  if (item) return item;
  const names = [...new Set(items.map(({ id }) => folderOf(id)))].sort();
  const guess = closest(name, names);
  throw new InputError(
    `There is no category "${category}". ${guess ? `Did you mean ${guess}?` : `Choose from ${names.join(", ")}.`}`,
  );
}

function choiceOf(item: CatalogItem, { type, subtype, size, alter = [] }: Options): ItemChoice {
  const alterations: Record<string, string> = {};
  for (const typed of alter) {
    const name = optionOf(item.alterations, typed);
    if (!name)
      throw new InputError(
        `${item.name} has no alteration ${typed}. It has ${Object.keys(item.alterations).join(", ") || "none"}.`,
      );
    const { group } = item.alterations[name];
    const other = Object.hasOwn(alterations, group) ? alterations[group] : name;
    if (other !== name)
      throw new InputError(
        `${other} and ${name} are both in the group "${group}", from which only one alteration can be taken.`,
      );
    alterations[group] = name;
  }
  // A catalogue lists a subtype as a type of its own, so --type takes either.
  const asSubtype = type !== undefined && !optionOf(item.types, type) ? optionOf(item.subtypes, type) : undefined;
  const known = (what: string, options: CatalogItem["types"], typed: string | undefined) => {
    const name = typed === undefined ? undefined : optionOf(options, typed);
    if (typed === undefined || name) return name;
    throw new InputError(`${item.name} has no ${what} ${typed}. It has ${Object.keys(options).join(", ") || "none"}.`);
  };
  return {
    size:
      size === undefined
        ? undefined
        : (spelt(
            item.sizes.map(({ name }) => name),
            size,
          ) ?? size),
    variant: asSubtype ? undefined : known("type", item.types, type),
    subtype: asSubtype ?? known("subtype", item.subtypes, subtype),
    alterations,
  };
}

function assemble(item: CatalogItem, choice: ItemChoice, assignments: string[]): Assembly {
  const shown = Object.entries(configure(item, choice).params).flatMap(([key, { hidden }]) => (hidden ? [] : key));
  const { names } = assembleAlone(item, choice);
  const params = assignments.map((assignment) => {
    const [, typed, expression] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
    const key = typed === undefined ? undefined : spelt(shown, typed);
    if (!key)
      throw new InputError(
        `--set ${assignment}: write name=value, with a name from ${shown.join(", ") || "an item that has values"}.`,
      );
    return [key, about(`--set ${assignment}`, () => names.store(expression, ALONE_ID))];
  });
  const assembly = assembleAlone(item, choice, Object.fromEntries(params));
  const fault = assembly.faults.get(ALONE_ID);
  if (fault?.path.startsWith("params."))
    throw new InputError(`${fault.path.slice("params.".length)}: ${assembly.describe(fault)}`);
  if (assembly.findings.length > 0) throw new InputError(assembly.findings.map(({ message }) => message).join(" "));
  return assembly;
}

async function run(category: string, options: Options): Promise<void> {
  const item = findItem(category, options.type);
  const [{ shape, code, material, particulars }] = assemble(item, choiceOf(item, options), options.set ?? []).instances;
  const { out } = options;
  if (out !== undefined) {
    await loadKernel();
    const stls = (["real", "virtual"] as const).map((solid) =>
      withKernel((kernel) => writeStl(toMesh(formsSolid(kernel, shape[solid])))),
    );
    try {
      mkdirSync(out, { recursive: true });
      for (const [i, name] of ["part.stl", "pocket.stl"].entries()) writeFileSync(join(out, name), stls[i]);
    } catch (error) {
      throw new InputError(`Cannot write to ${out}: ${messageOf(error)}`);
    }
  }
  console.log(
    [
      `${item.name} (${item.id})`,
      [material, particulars.hardness].filter(Boolean).join(", "),
      ...particulars.tolerances,
      code,
    ].join("\n"),
  );
}

export function addPart(program: Command): void {
  const collect = (text: string, earlier: string[] = []) => [...earlier, text];
  program
    .command("part")
    .description("make one standard component; the last line printed is its order code")
    .argument("<category>", "such as sprue-bush, or supplier/category")
    .option("--type <type>", "the major type, or a subtype")
    .option("--subtype <subtype>")
    .option("--size <size>", "(default: the smallest)")
    .option("--alter <alteration>", "may be repeated", collect)
    .option("--set <name=value>", "may be repeated", collect)
    .option("--out <dir>", "write part.stl, and pocket.stl for the room that it takes")
    .action(run);
}
