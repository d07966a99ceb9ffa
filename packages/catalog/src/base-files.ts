import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type BaseFamily, baseFamilySchema, InputError } from "@toolroom/model";
import { z } from "zod";
import { readTextFile } from "./files.ts";
import { parseJson } from "./json.ts";
import { parseSizes, withoutLines } from "./sizes.ts";

type Patch = { id: string; after?: string } & Record<string, unknown>;

/** A configuration, or a fragment of one. Its objects change those of the files that it includes, by id. */
const fileSchema = z.strictObject({
  name: z.string().optional(),
  source: z.string().optional(),
  plates: z.array(z.number()).optional(),
  include: z.array(z.string()).default([]),
  remove: z.array(z.string()).default([]),
  objects: z.array(z.looseObject({ id: z.string(), after: z.string().optional() })).default([]),
});

type Layer = z.output<typeof fileSchema>;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A JSON merge patch: records merge, `null` removes, and anything else replaces. */
function merge(old: unknown, patch: unknown): unknown {
  if (!isRecord(patch)) return patch;
  const base = isRecord(old) ? old : {};
  const entries = Object.entries({ ...base, ...patch }).filter(([, value]) => value !== null);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, Object.hasOwn(patch, key) ? merge(base[key], value) : value]),
  );
}

function layersOf(path: string, trail: string[] = []): Layer[] {
  if (trail.includes(path)) throw new InputError(`${path} includes itself.`);
  const layer = parseJson(readTextFile(path), fileSchema);
  return [...layer.include.flatMap((file) => layersOf(join(dirname(path), file), [...trail, path])), layer];
}

function combine(layers: Layer[]): Patch[] {
  let objects: Patch[] = [];
  for (const layer of layers) {
    objects = objects.filter(({ id }) => !layer.remove.includes(id));
    for (const { after, ...patch } of layer.objects) {
      const index = objects.findIndex(({ id }) => id === patch.id);
      const merged = merge(objects[index], patch) as Patch;
      if (index >= 0) objects[index] = merged;
      else objects.splice(after ? objects.findIndex(({ id }) => id === after) + 1 : objects.length, 0, merged);
    }
  }
  return objects;
}

/** One family for each JSON file in a supplier's folder. A file whose name starts with `_` is only a fragment. */
export function loadBases(folder: string, supplier: string): BaseFamily[] {
  const sizes = withoutLines(parseSizes(readTextFile(join(folder, "sizes.csv"))));
  const types = readdirSync(folder).filter((file) => file.endsWith(".json") && !file.startsWith("_"));
  return types
    .map((file) => basename(file, ".json"))
    .sort()
    .map((type) => {
      const path = join(folder, `${type}.json`);
      const layers = layersOf(path);
      const { name = type } = layers[layers.length - 1];
      const plates = layers.findLast((layer) => layer.plates)?.plates;
      const family = baseFamilySchema.safeParse({ supplier, type, name, plates, sizes, objects: combine(layers) });
      if (!family.success) throw new InputError(`${path}: ${z.prettifyError(family.error)}`);
      return family.data;
    });
}
