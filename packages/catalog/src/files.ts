import { readdirSync, readFileSync } from "node:fs";
import { InputError, messageOf } from "@toolroom/model";
import { parse } from "csv-parse/sync";
import { z } from "zod";

export const foldersIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort();

function reading<T>(path: string, read: (text: string) => T): T {
  try {
    return read(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new InputError(`${path}: ${error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error)}`);
  }
}

export const readJson = <T>(path: string, schema: z.ZodType<T>): T =>
  reading(path, (text) => schema.parse(JSON.parse(text)));

/** A dimension table: a header, then one row a size, its name first. */
export function readSizes(path: string): { name: string; values: Record<string, number> }[] {
  return reading(path, (text) => {
    const [header, ...rows]: string[][] = parse(text, { trim: true, skip_empty_lines: true });
    return rows.map(([name, ...cells]) => {
      const values = cells.map((cell, i) => {
        if (cell === "" || !Number.isFinite(Number(cell)))
          throw new Error(`size ${name}: ${header[i + 1]} is "${cell}", not a number`);
        return [header[i + 1], Number(cell)];
      });
      return { name, values: Object.fromEntries(values) };
    });
  });
}
