import { assembleAlone, configure, optionsOf } from "@toolroom/assembly";
import { closest, ExpressionError, expressionsIn, parse, referencesIn } from "@toolroom/expressions";
import { type CatalogItem, FACES, type ItemOption } from "@toolroom/model";
import { mistake, type TextFile } from "./files.ts";
import type { ItemFiles } from "./item-files.ts";
import { lineOf, type Path } from "./json.ts";
import { parseSizes } from "./sizes.ts";

type Found = [path: Path, expression: string];

const MAX_TRIALS = 5000;
const NOT_EXPRESSIONS = ["kind", "purpose", "only", "note", "label", "unit", "marker"];
const CODE_WORDS = ["type", "subtype", "size", "alterations"];
/** Open to defaults and to placing, which are worked out in the mould. */
const IN_THE_MOULD = ["at_x", "at_y", "at_z"];

/** Every text at or under a path, each of which is an expression. */
function* leaves(value: unknown, path: Path): Generator<Found> {
  if (typeof value === "string") yield [path, value];
  else if (typeof value === "object" && value !== null)
    for (const [key, inner] of Object.entries(value))
      if (!NOT_EXPRESSIONS.includes(key)) yield* leaves(inner, [...path, Array.isArray(value) ? Number(key) : key]);
}

function* inConfig(scope: Omit<ItemOption, "label">, path: Path): Generator<Found> {
  const braces = (text: string | undefined, ...at: Path) =>
    expressionsIn(text ?? "")
      .filter((each) => !CODE_WORDS.includes(each))
      .map((each): Found => [[...path, ...at], each]);
  yield* braces(scope.code, "code");
  for (const key of ["price", "leadDays", "params"] as const) yield* leaves(scope[key], [...path, key]);
  for (const [i, { holds, message }] of scope.rules.entries())
    yield* [[[...path, "rules", i, "holds"], holds] satisfies Found, ...braces(message, "rules", i, "message")];
  for (const [key, tolerance] of Object.entries(scope.tolerances)) {
    yield [[...path, "tolerances", key], key];
    if (typeof tolerance !== "string") yield* leaves(tolerance, [...path, "tolerances", key]);
  }
}

function checkExpressions(file: TextFile, found: Found[], names: string[]): void {
  for (const [path, written] of found) {
    const refuse = (cause: string) => mistake(file, lineOf(file, path), `${path.join(".")}: ${cause}`);
    const expression = written.replace(/\{(host|next|gap|parting)\}/g, "1");
    try {
      parse(expression);
    } catch (error) {
      throw error instanceof ExpressionError ? refuse(error.message) : error;
    }
    const unknown = referencesIn(expression, "").find(({ key }) => key !== "pi" && !names.includes(key))?.key;
    const guess = unknown && closest(unknown, names);
    if (unknown) throw refuse(`the item has no value "${unknown}"${guess ? `. Did you mean ${guess}?` : ""}`);
  }
}

/** A column that misses its value by a letter's case would leave the value silently to its default. */
function checkColumns(file: TextFile, params: string[], used: string[]): void {
  for (const { values, line } of parseSizes(file))
    for (const column of Object.keys(values)) {
      const [name, part] = column.split(".");
      const meant = params.find((param) => param.toLowerCase() === name.toLowerCase());
      if (params.includes(name) || (!part && (!meant || used.includes(name)))) continue;
      throw mistake(
        file,
        line,
        `the column ${column} belongs to none of the values in config.json${meant ? `. Did you mean ${meant}?` : ""}`,
      );
    }
}

/** Makes each option in each size, with its defaults, as people will first meet it. */
function tryOut(item: CatalogItem, files: ItemFiles): void {
  const rows = files.sizes ? parseSizes(files.sizes) : [undefined];
  const options = optionsOf(item);
  if (rows.length * options.length > MAX_TRIALS)
    throw mistake(
      files.config,
      1,
      `${rows.length} sizes of ${options.length} options are more than the ${MAX_TRIALS} that an item may have`,
    );
  for (const row of rows)
    for (const option of options) {
      const choice = { ...option, size: row?.name };
      const [failure] = assembleAlone(item, choice).findings;
      if (!failure) continue;
      const { variant, subtype, alterations } = configure(item, choice);
      const what =
        [row && `size ${row.name}`, variant, subtype, ...alterations].filter(Boolean).join(", ") || "the item";
      throw mistake(
        files.sizes ?? files.config,
        row?.line ?? 1,
        `${what} cannot be made with its defaults. ${failure.message}`,
      );
    }
}

/** Throws the file, line and cause of the first mistake that parsing has let through. */
export function checkItem(item: CatalogItem, files: ItemFiles): void {
  const options = (["types", "subtypes", "alterations"] as const).flatMap((list) =>
    Object.entries<ItemOption>(item[list]).map(([name, option]) => ({ list, name, option })),
  );
  const params = [item, ...options.map(({ option }) => option)].flatMap((scope) => Object.keys(scope.params));
  const names = [
    ...params,
    ...options.map(({ name }) => `has_${name}`),
    ...item.sizes.flatMap(({ values }) => Object.keys(values)),
    ...Object.keys(item.derived),
    ...IN_THE_MOULD,
  ];
  const ofConfig = [
    ...inConfig(item, []),
    ...options.flatMap(({ list, name, option }) => [...inConfig(option, [list, name])]),
  ];
  const ofTemplate = (["derived", "markers", "placing", "real", "virtual"] as const).flatMap((key) => [
    ...leaves(item[key], [key]),
  ]);
  checkExpressions(files.config, ofConfig, names);
  checkExpressions(files.template, ofTemplate, names);
  const used = [...ofConfig, ...ofTemplate].flatMap(([, expression]) =>
    referencesIn(expression, "").map(({ key }) => key),
  );
  if (files.sizes) checkColumns(files.sizes, params, used);
  const { placing, markers } = item;
  if (placing && ![...Object.keys(markers), ...FACES].includes(placing.marker))
    throw mistake(
      files.template,
      lineOf(files.template, ["placing", "marker"]),
      `placing.marker: there is no marker "${placing.marker}"`,
    );
  tryOut(item, files);
}
