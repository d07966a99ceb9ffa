import { meshBox, toSolid, withKernel } from "@toolroom/geometry";

/* Reads a drawing as a machinist would: from its lines and words alone. */

export const textsOf = (figure) => figure.marks.filter(({ kind }) => kind === "text");

/** A table's groups of rows, each row by the columns' titles. */
export function readTable(drawing, id) {
  const pieces = drawing.sheets.flat().filter((figure) => figure.id === id || figure.id.startsWith(`${id}-`));
  return pieces.flatMap((figure) => {
    const lines = figure.marks.filter(({ points }) => points?.length === 2).map(({ points }) => points);
    const [xs, ys] = [0, 1].map((k) => lines.filter(([a, b]) => a[k] === b[k]).map(([a]) => a[k]));
    const [groups, titles] = [[], []];
    for (const { text, at } of textsOf(figure).filter(({ at }) => at[1] < 0)) {
      const [column, group] = [xs.filter((x) => x < at[0]).length, ys.filter((y) => y > at[1]).length];
      if (group === 0) titles[column] = text;
      else {
        groups[group - 1] ??= new Map();
        groups[group - 1].set(at[1], { ...groups[group - 1].get(at[1]), [titles[column]]: text });
      }
    }
    return groups.map((rows) => [...rows.values()]);
  });
}

const numbersIn = (text = "") => [...text.replaceAll("−", "-").matchAll(/-?\d+(?:\.\d+)?/g)].map(Number);
const FACES = { top: [2, 1], bottom: [2, -1], front: [1, -1], rear: [1, 1], left: [0, -1], right: [0, 1] };
const TURNS = {
  top: [180, 0, 0],
  bottom: [0, 0, 0],
  front: [-90, 0, 0],
  rear: [90, 0, 0],
  left: [0, 90, 0],
  right: [0, -90, 0],
};

export const holesOf = (drawing) =>
  readTable(drawing, "holes").flatMap((rows) => {
    const bores = rows
      .filter(({ Size }) => Size)
      .map(({ Size, Depth, Thread, Fit }) => ({
        diameters: numbersIn(Size.slice(Size.indexOf("Ø"))),
        depth: Depth === "through" ? Infinity : Number(Depth),
        thread: Thread,
        fit: Fit,
      }));
    return rows
      .filter(({ Hole }) => Hole)
      .map((row) => ({
        tag: row.Hole,
        face: rows[0].From,
        at: [row.X, row.Y, row.Z].map((text) => numbersIn(text)[0]),
        bores,
      }));
  });

/** mm by which a faceted wall may miss a true one. */
const SLACK = 0.03;

/** A hole's steps, a little wider or narrower than listed. The wider have room for a drill's point. */
function drill(Manifold, { face, at, bores }, box, datum, slack) {
  const [axis, sense] = FACES[face];
  const mouth = at.map((mm, k) => (k === axis ? box[sense > 0 ? "max" : "min"][k] : mm + datum[k]));
  const steps = bores.flatMap(({ diameters, depth }) => {
    // The table does not say where a taper starts, so it is taken at its widest, or its narrowest.
    const radius = (slack > 0 ? diameters[0] : diameters.at(-1)) / 2 + slack;
    const end = Math.min(depth, 2000) + slack / 10;
    const shank = Manifold.cylinder(end + 1, radius, radius, 128).translate(0, 0, -1);
    return slack > 0 ? [shank, Manifold.cylinder(0.7 * radius, radius, 0.1 * radius, 128).translate(0, 0, end)] : shank;
  });
  return Manifold.union(steps).rotate(TURNS[face]).translate(mouth);
}

/**
 * Machines `blank` to the tables, and compares it with the model. `spoiled` is the mm³ of the model that the tables cut
 * away, and `left` those that the model lacks and no row accounts for.
 */
export function machineToTables(drawing, mesh, blank, datumOnTop) {
  const box = meshBox(mesh);
  const datum = box.min.with(2, datumOnTop ? box.max[2] : box.min[2]);
  return withKernel((kernel) => {
    const { Manifold } = kernel;
    const block = (spans, slack) =>
      Manifold.cube(spans.map(([from, to]) => to - from + 2 * slack)).translate(
        spans.map(([from], k) => from + datum[k] - slack),
      );
    const pockets = readTable(drawing, "pockets").map(([row]) => ({
      ...row,
      spans: [row.X, row.Y, row.Z].map(numbersIn),
    }));
    const slants = readTable(drawing, "slanted").map((rows) => {
      const ends = ["Axis from X, Y, Z", "To X, Y, Z"].map((title) =>
        numbersIn(rows[0][title]).map((mm, k) => mm + datum[k]),
      );
      const sizes = numbersIn(rows[0].Section);
      const reach = (rows[0].Section.startsWith("Ø") ? Math.max(...sizes) : Math.hypot(...sizes)) / 2;
      const over = (1.1 * reach) / Math.max(0.3, Math.cos((numbersIn(rows[0]["To Z"])[0] * Math.PI) / 180));
      return Manifold.hull(ends.map((end) => Manifold.sphere(over, 32).translate(end)));
    });
    const cuts = (slack) => [
      ...holesOf(drawing).map((hole) => drill(Manifold, hole, box, datum, slack)),
      ...pockets.filter(({ Shape }) => slack > 0 || Shape === "Rectangle").map(({ spans }) => block(spans, slack / 10)),
      ...(slack > 0 ? slants : []),
    ];
    const model = toSolid(kernel, mesh);
    const start = blank
      ? toSolid(kernel, blank)
      : block(
          box.min.map((mm, k) => [mm - datum[k], box.max[k] - datum[k]]),
          0,
        );
    return {
      spoiled: model.intersect(Manifold.union(cuts(-SLACK))).volume(),
      left: Manifold.difference([start, model, ...cuts(SLACK)]).volume(),
    };
  });
}

/** Pairs of texts that touch, and texts outside the border. */
export function clashes(drawing) {
  return drawing.sheets.flatMap((figures) => {
    const boxes = figures.flatMap((figure) =>
      textsOf(figure).map(({ text, at, width, size, angle }) => {
        const [x, y] = at.map((mm, k) => mm + figure.origin[k]);
        const [min, max] =
          angle === 90
            ? [
                [x - size, y],
                [x + 0.25 * size, y + width],
              ]
            : [
                [x, y - 0.25 * size],
                [x + width, y + size],
              ];
        return { text, min, max };
      }),
    );
    const border = figures[0].box;
    return boxes.flatMap((a, i) => [
      ...(a.min.some((mm, k) => mm < border.min[k] || a.max[k] > border.max[k])
        ? [`${drawing.title}: ${a.text} is outside`]
        : []),
      ...boxes
        .slice(i + 1)
        .filter((b) => a.min[0] < b.max[0] && b.min[0] < a.max[0] && a.min[1] < b.max[1] && b.min[1] < a.max[1])
        .map((b) => `${drawing.title}: ${a.text} touches ${b.text}`),
    ]);
  });
}
