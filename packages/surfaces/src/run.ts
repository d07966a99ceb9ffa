import { loadKernel, type Solid, withKernel } from "@toolroom/geometry";
import { type Mesh, TOLERANCE, unlessRefused } from "@toolroom/model";
import { Interpreter } from "./language/interpreter.ts";
import { meshOf, type SheetRole, Sketch } from "./language/sketch.ts";
import { Budget } from "./limits.ts";
import { chordsOf } from "./meshing/grid.ts";
import { sheetOf } from "./meshing/sheet.ts";
import type { Patch } from "./patches/patch.ts";
import { type Face, Faces, nameOf, originOf } from "./solids/faces.ts";
import type { Workshop } from "./solids/hull.ts";
import { patchesIn } from "./solids/origins.ts";
import { partPinches } from "./solids/pinches.ts";
import type { Body } from "./solids/shells.ts";
import { ShapeError } from "./text/error.ts";
import type { ShapePreview } from "./text/preview.ts";
import type { ProjectValues } from "./text/project-values.ts";
import type { Program } from "./text/syntax.ts";

export interface ShapeOptions {
  values?: ProjectValues;
  /** mm, in place of the program's own. */
  tolerance?: number;
  /** Whether a program that names no product is at fault. */
  needsProduct?: boolean;
  /** A lower limit on the work than the usual one. */
  work?: number;
}

export interface ShapeProduct {
  /** Closed, and facing outwards. */
  mesh: Mesh;
  /** For each triangle, an index into `faceNames`. */
  faces: Uint32Array;
  faceNames: string[];
  /** By face, the patches that its curved triangles lie on. None if there are too many to list. */
  patches?: Patch[][];
  /** mm² */
  area: number;
  /** mm³ */
  volume: number;
  /** mm³ of each hollow that is sealed inside it. */
  voids: number[];
}

/** A surface on which the halves of the mould are to meet. */
interface ShapeSheet {
  role: SheetRole;
  name: string;
  mesh: Mesh;
}

export interface ShapeResult {
  product?: ShapeProduct;
  sheets: ShapeSheet[];
  tolerance: number;
  printed: ShapePreview["printed"];
}

/** mm. Shorter edges, which booleans leave, would not survive single precision. */
const SHORTEST_EDGE = 2e-4;
/** mm, for what is only looked at. */
const SKETCH_TOLERANCE = 0.05;
const SKETCH_WORK = 1_500_000;

async function running<T>(
  program: Program,
  options: ShapeOptions,
  finish: (sketch: Sketch, shop: Workshop) => T,
): Promise<T> {
  await loadKernel();
  return withKernel((kernel) => {
    const { values = new Map(), tolerance, work } = options;
    const shop = { kernel, budget: new Budget(work), faces: new Faces(), tolerance: tolerance ?? TOLERANCE.usual };
    const sketch = new Sketch(program.source, shop, tolerance !== undefined);
    new Interpreter(program, values, shop, sketch).run();
    if (options.needsProduct && !sketch.product)
      throw new ShapeError(
        program.source,
        program.definition.span,
        "The program names no product. End the definition with product and a solid",
      );
    return finish(sketch, shop);
  });
}

function measured(given: Solid): { mesh: Mesh; faces: Uint32Array; area: number; volume: number } {
  const solid = given.simplify(SHORTEST_EDGE);
  const { vertProperties: positions, triVerts: indices, faceID: faces } = solid.getMesh();
  return { mesh: { positions, indices }, faces, area: solid.surfaceArea(), volume: solid.volume() };
}

/** Numbers things as they are first asked about. */
function numbering<T>(): { numberOf(item: T): number; items(): T[] } {
  const numbers = new Map<T, number>();
  return {
    numberOf: (item) => numbers.get(item) ?? numbers.set(item, numbers.size).size - 1,
    items: () => [...numbers.keys()],
  };
}

function productOf({ solid, origins }: Pick<Body, "solid" | "origins">, { all }: Faces): ShapeProduct {
  const { faces, ...rest } = measured(solid);
  partPinches(rest.mesh);
  const names = numbering<string>();
  const numbers = new Map([...new Set(faces)].sort((a, b) => a - b).map((id) => [id, names.numberOf(nameOf(all[id]))]));
  const voids = solid.decompose().flatMap((shell) => (shell.volume() < 0 ? -shell.volume() : []));
  const faceNames = names.items();
  const listed = patchesIn(origins);
  const patches = faceNames.map((): Patch[] => []);
  for (const { patch, face } of listed ?? []) patches[numbers.get(face.id) ?? -1]?.push(patch);
  return { ...rest, faces: faces.map((id) => numbers.get(id) ?? 0), faceNames, patches: listed && patches, voids };
}

/** Throws a ShapeError, which gives the line, the column and the cause. */
export const runShape = (program: Program, options: ShapeOptions = {}): Promise<ShapeResult> =>
  running(program, options, ({ product, sheets, printed }, { faces, tolerance }) => ({
    product: product && productOf(product, faces),
    sheets: sheets.map(({ role, name, mesh }) => ({ role, name, mesh })),
    tolerance,
    printed,
  }));

/** What cannot be drawn, or only with too much work, is left out: nothing depends on it. */
const drawn = <T>(draw: () => T): T[] => unlessRefused(() => [draw()]) ?? [];

/** The same run, with all that the editor shows of it. */
export const previewShape = (program: Program, options: ShapeOptions = {}): Promise<ShapePreview> =>
  running(program, options, (sketch, { faces: { all } }) => {
    const budget = new Budget(SKETCH_WORK);
    const faces = numbering<Face>();
    const shown = sketch.product?.solid ?? sketch.lastSolid;
    const solid = shown && measured(shown);
    const curves = [...sketch.curves].flatMap(([{ pieces }, span]) =>
      drawn(() => ({ points: chordsOf(pieces, SKETCH_TOLERANCE, budget), span })),
    );
    const loose = [...sketch.loose].flatMap(({ patch, face }) =>
      drawn(() => {
        const { points, panels } = sheetOf([patch], SKETCH_TOLERANCE, budget);
        return { mesh: meshOf(points, panels[0].triangles), face: faces.numberOf(face) };
      }),
    );
    return {
      solid: solid && {
        ...solid,
        faces: solid.faces.map((id) => faces.numberOf(all[id])),
        isProduct: shown === sketch.product?.solid,
      },
      surfaces: [
        ...sketch.sheets.map(({ mesh, face, role }) => ({ mesh, role, face: faces.numberOf(face) })),
        ...loose,
      ],
      faces: faces.items().map((face) => ({ name: nameOf(face), span: originOf(face) })),
      curves,
      handles: sketch.handles,
      printed: sketch.printed,
    };
  });
