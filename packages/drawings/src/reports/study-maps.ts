import {
  bandsOf,
  colourScale,
  exaggerationFor,
  formatFigure,
  mapsIn,
  movedBy,
  NO_VALUE_COLOUR,
  type StudyMap,
  type StudyResult,
  type Vec3,
  WELD_COLOUR,
} from "@toolroom/model";
import { paintMap } from "./map-picture.ts";
import { INKS, type Pages } from "./pages.ts";
import { writePng } from "./png.ts";
import { Raster } from "./raster.ts";

const VIEWS: [caption: string, toEye: Vec3][] = [
  ["From the cavity", [0.55, -0.75, 1]],
  ["From the core", [0.55, -0.75, -1]],
];
/** Points, and the pixels in each. */
const PICTURE = { width: 192, height: 170, pixels: 3.5 };
const LEGEND = { size: 5.5, pitch: 10 };

type Point = [x: number, y: number];

const rastersOf = (mesh: StudyResult["mesh"]) =>
  VIEWS.map(([, toEye]) => new Raster(mesh, toEye, PICTURE.width * PICTURE.pixels, PICTURE.height * PICTURE.pixels));

const MARKS = {
  gate: ({ pdf }: Pages, [x, y]: Point) =>
    pdf
      .polygon([x, y], [x - 3, y - 6], [x + 3, y - 6])
      .lineWidth(0.6)
      .fillAndStroke(INKS.plain, "white"),
  trap: ({ pdf }: Pages, [x, y]: Point) => pdf.circle(x, y, 2.2).lineWidth(0.9).fillAndStroke("white", INKS.plain),
  weld(pages: Pages, line: Point[]) {
    pages.line(line, 2, "white");
    pages.line(line, 1.1, WELD_COLOUR);
  },
};

/** They are drawn through the product. */
function drawMarks(pages: Pages, { gates, figures }: StudyResult, place: (point: Vec3) => Point): void {
  for (const line of figures.weldLines) MARKS.weld(pages, line.map(place));
  for (const trap of figures.airTraps) MARKS.trap(pages, place(trap));
  for (const gate of gates) MARKS.gate(pages, place(gate));
}

function drawLegend(pages: Pages, bands: { colour: string; label: string }[], left: number, hasMarks: boolean): void {
  const swatch = (colour: string) => (at: Point) => pages.pdf.rect(at[0] - 5, at[1] - 5, 10, LEGEND.pitch).fill(colour);
  const marks: [string, (at: Point) => unknown][] = [
    ["Gate", ([x, y]) => MARKS.gate(pages, [x, y + 3])],
    [
      "Weld line",
      ([x, y]) =>
        MARKS.weld(pages, [
          [x - 4, y],
          [x + 4, y],
        ]),
    ],
    ["Air trap", (at) => MARKS.trap(pages, at)],
  ];
  const lines = [...bands.map(({ colour, label }) => [label, swatch(colour)] as const), ...(hasMarks ? marks : [])];
  for (const [i, [label, draw]] of lines.entries()) {
    const y = pages.y + (i + 0.5) * LEGEND.pitch + (i < bands.length ? 0 : 3);
    draw([left + 5, y]);
    pages.label(label, left + 15, y + LEGEND.size / 2, LEGEND.size);
  }
}

function captionOf({ about, values, extremes, moves, unit }: StudyMap, exaggeration: number): string {
  const range = extremes.map((at) => formatFigure(values[at])).join(" to ");
  return `${about} From ${range} ${unit}.${moves ? ` Drawn ${exaggeration} times as large.` : ""}`;
}

/** Each map from both sides, with its legend. */
export function drawMaps(pages: Pages, result: StudyResult): void {
  const { mesh } = result;
  const [unmoved, exaggeration] = [rastersOf(mesh), exaggerationFor([result])];
  for (const map of mapsIn(result)) {
    const scale = colourScale([result], map.name);
    if (!scale) continue;
    const hasMarks = map.name === "arrival";
    pages.need(PICTURE.height + 55);
    pages.print(`${map.label}, ${map.unit}`, 9, INKS.plain, 1);
    pages.print(captionOf(map, exaggeration), 6, INKS.quiet, 8);
    const rasters = map.moves ? rastersOf({ ...mesh, positions: movedBy(mesh.positions, map, exaggeration) }) : unmoved;
    for (const [i, raster] of rasters.entries()) {
      const [left, top] = [pages.left + i * (PICTURE.width + 6), pages.y];
      pages.pdf.image(writePng(raster.width, paintMap(raster, map, scale)), left, top, { width: PICTURE.width });
      pages.label(VIEWS[i][0], left + PICTURE.width / 2, top + PICTURE.height + 9, 5.5, INKS.quiet, 0.5);
      if (!hasMarks) continue;
      drawMarks(pages, result, (point) => {
        const [x, y] = raster.project(point);
        return [left + x / PICTURE.pixels, top + y / PICTURE.pixels];
      });
    }
    const blank = map.values.some(Number.isNaN)
      ? [{ colour: NO_VALUE_COLOUR, label: hasMarks ? "Not filled" : "None" }]
      : [];
    drawLegend(pages, [...bandsOf(scale), ...blank], pages.left + 2 * PICTURE.width + 22, hasMarks);
    pages.y += PICTURE.height + 30;
  }
}
