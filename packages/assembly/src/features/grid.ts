import { defineRules, type Facts, type Feature, translation } from "@toolroom/model";
import type { Copy } from "../evaluation.ts";
import { count, length, type ParamSpecs } from "../params.ts";
import type { FeatureKind, Values } from "./feature-kind.ts";

const spread = (span: number, n: number, i: number): number => (n === 1 ? 0 : span * (i / (n - 1) - 0.5));

export const GRID_PARAMS: ParamSpecs = {
  dis_x: length("Span across", 60, 0, 2000),
  dis_y: length("Span along", 60, 0, 2000),
  n_x: count("Columns", 2, 1, 50),
  n_y: count("Rows", 2, 1, 50),
  x: length("Shift across", 0, -2000, 2000),
  y: length("Shift along", 0, -2000, 2000),
};

/** Row by row, from the datum corner at −X, −Y. */
export function gridCopies(value: Values): Copy[] {
  const [columns, rows] = [value("n_x"), value("n_y")];
  return Array.from({ length: rows * columns }, (_, i) => {
    const [row, column] = [Math.floor(i / columns), i % columns];
    const [x, y] = [spread(value("dis_x"), columns, column), spread(value("dis_y"), rows, row)];
    return { id: `r${row + 1}c${column + 1}`, frame: translation([value("x") + x, value("y") + y, 0]) };
  });
}

const heaped = defineRules("error", "feature", {
  "no-span-x": ({ name, count }: Facts<"count">) =>
    `${name} has ${count} columns in one place. Give it a span, or make the count 1.`,
  "no-span-y": ({ name, count }: Facts<"count">) =>
    `${name} has ${count} rows in one place. Give it a span, or make the count 1.`,
});

export const validateGrid = (value: Values, feature: Feature) =>
  (["x", "y"] as const)
    .filter((axis) => value(`n_${axis}`) > 1 && value(`dis_${axis}`) === 0)
    .map((axis) => heaped(`no-span-${axis}`, [feature], { count: value(`n_${axis}`) }));

/** Rows and columns, centred on the part's mated place. */
export const grid: FeatureKind = {
  label: "Rectangular pattern",
  prefix: "rect",
  params: () => GRID_PARAMS,
  copies: gridCopies,
  validate: validateGrid,
};
