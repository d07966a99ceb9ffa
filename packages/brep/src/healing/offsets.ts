import { add, scale } from "@toolroom/model";
import { normalOf, SURFACE, surfaceOf } from "../boundary/geometry.ts";
import { splineSurface } from "../boundary/spline-surface.ts";
import { type StepRecord, stepRecords } from "../reading/step-records.ts";

/** The share of the wall's thickness within which its spline stands for an offset surface. */
const FIT = 2e-5;

/** In the BRep format's order, or nothing if it is no B-spline. `knots` has values and counts for each direction. */
function splineIn(record: StepRecord) {
  const knotted = record.as(/^B_SPLINE_SURFACE_WITH_KNOTS$/);
  if (!knotted) return undefined;
  // A simple record lists its name and all its attributes together.
  const plain = record.as(/^B_SPLINE_SURFACE$/);
  const [own, first] = plain ? [plain, 0] : [knotted, 1];
  const degrees = [own.number(first), own.number(first + 1)];
  const rows = own
    .list(first + 2)
    .lists()
    .map((row) => row.records());
  const weights = record
    .as(/^RATIONAL_B_SPLINE_SURFACE$/)
    ?.list(0)
    .lists();
  const poles = rows.flatMap((row, i) =>
    row.flatMap((point, j) => [
      ...point
        .must(/^CARTESIAN_POINT$/)
        .list(1)
        .numbers(),
      weights?.[i].number(j) ?? 1,
    ]),
  );
  const knots = [0, 1].map((k) =>
    knotted
      .list(k - 3)
      .numbers()
      .map((value, i) => [value, knotted.list(k - 5).number(i)]),
  );
  const sizes = [...degrees, rows.length, rows[0].length, ...knots.map(({ length }) => length)];
  return { degrees, knots, surface: surfaceOf([SURFACE.spline, 1, 1, 0, 0, ...sizes, ...poles, ...knots.flat(2)]) };
}

const real = (value: number) => value.toExponential(15).toUpperCase();

/** The records of a plain B-spline, numbered `id`, and of its poles, numbered from `firstPoint`. */
function splineText(id: string, record: number[], firstPoint: number): { text: string; points: number } {
  const [uDegree, vDegree, rows, columns, uKnots] = record.slice(5);
  const points = rows * columns;
  const [coordinates, knots] = [record.slice(11, 11 + 3 * points), record.slice(11 + 3 * points)];
  const lists = (part: number, text: (value: number) => string) =>
    [knots.slice(0, 2 * uKnots), knots.slice(2 * uKnots)].map(
      (own) => `(${own.filter((_, i) => i % 2 === part).map(text)})`,
    );
  const grid = Array.from(
    { length: rows },
    (_, i) => `(${Array.from({ length: columns }, (_, j) => `#${firstPoint + i * columns + j}`)})`,
  );
  const poles = Array.from(
    { length: points },
    (_, i) => `#${firstPoint + i}=CARTESIAN_POINT('',(${coordinates.slice(3 * i, 3 * i + 3).map(real)}));\n`,
  );
  const surface = `'',${uDegree},${vDegree},(${grid}),.UNSPECIFIED.,.F.,.F.,.F.,${lists(1, String)},${lists(0, real)},.UNSPECIFIED.`;
  return { text: `${poles.join("")}${id}=B_SPLINE_SURFACE_WITH_KNOTS(${surface});`, points };
}

/**
 * The kernel drops a face that is offset from a spline whose knots allow a kink, as the inside of a shelled loft often
 * is. This writes each such surface of a STEP file as a spline of its own.
 */
export function withoutKinkedOffsets(text: string): string {
  if (!/OFFSET_SURFACE/i.test(text)) return text;
  const records = new Map(stepRecords(text).map((record) => [record.id, record]));
  let next = [...records.keys()].reduce((most, id) => Math.max(most, Number(id.slice(1))), 0) + 1;
  return text.replace(/(#\d+)\s*=\s*OFFSET_SURFACE\s*\([^;]*;/gi, (whole, id: string) => {
    const offset = records.get(id)?.as(/^OFFSET_SURFACE$/);
    const basis = offset && splineIn(offset.record(1));
    if (!offset || !basis) return whole;
    const [us, vs] = basis.knots.map((knots, k) =>
      knots.flatMap(([value, count]) => (count >= basis.degrees[k] ? value : [])),
    );
    if (us.length < 2 || vs.length < 2 || us.length + vs.length === 4) return whole;
    const by = offset.number(2);
    const { surface } = basis;
    const spline = splineSurface(
      (uv) => add(surface.at(uv), scale(normalOf(surface, uv), by)),
      us,
      vs,
      FIT * Math.abs(by),
    );
    const written = splineText(id, spline.record, next);
    next += written.points;
    return written.text;
  });
}
