import { meshBox, placeMesh, verticalRays } from "@toolroom/geometry";
import { InputError, type Mesh, norm, type Vec3 } from "@toolroom/model";
import { AXES, candidateAxes, lookAlong, parallel } from "./directions.ts";
import { lacksDraft } from "./draft.ts";
import { scatter } from "./scatter.ts";
import { areaVectors } from "./triangles.ts";

const FIRST_RAYS = 4_000;
const FINAL_RAYS = 30_000;
/** Ratio of trapped volumes that the rays cannot tell apart. */
const SAMPLING_ERROR = 1.05;
/** Ratio of trapped volumes within which either needs much the same side actions, so that shape may decide. */
const COMPARABLE = 1.5;
/** mm³ by which tessellation noise may separate two clean directions. */
const NOISE = 0.5;
/** Ratio of merit that it takes to displace a direction that traps less, or is more natural. */
const CLEARLY_BETTER = 1.25;

/** A product as rays along one axis see it. */
interface View {
  axis: Vec3;
  /** mm³ with product both ahead and behind. */
  trapped: number;
  /** mm² */
  projectedArea: number;
  /** mm along the axis. */
  draw: number;
  /** mm from the middle of the draw to the centre of mass. */
  massOffset: number;
  /** Rows of heights; NaN where a ray misses. */
  top: number[];
  bottom: number[];
  columns: number;
}

function view(mesh: Mesh, axis: Vec3, rayCount: number): View {
  const turned = placeMesh(mesh, lookAlong(axis));
  const box = meshBox(turned);
  const rays = verticalRays(turned);
  const top: number[] = [];
  const bottom: number[] = [];
  let [gaps, hits, mass, moment] = [0, 0, 0, 0];
  const { columns, cellArea } = scatter(box, rayCount, (x, y) => {
    const stretches = rays(x, y);
    top.push(stretches.at(-1)?.[1] ?? Number.NaN);
    bottom.push(stretches.at(0)?.[0] ?? Number.NaN);
    if (stretches.length > 0) hits++;
    stretches.forEach(([from, to], i) => {
      if (i > 0) gaps += from - stretches[i - 1][1];
      mass += to - from;
      moment += (to * to - from * from) / 2;
    });
  });
  return {
    axis,
    trapped: gaps * cellArea,
    projectedArea: hits * cellArea,
    draw: box.max[2] - box.min[2],
    massOffset: moment / mass - (box.min[2] + box.max[2]) / 2,
    top,
    bottom,
    columns,
  };
}

/** Mean depth of the hollows in a height map, along its rows and its columns: the steel that plastic shrinks onto. */
function grip(heights: number[], columns: number): number {
  let sum = 0;
  const addLine = (first: number, stride: number, count: number) => {
    const line = Array.from({ length: count }, (_, i) => heights[first + i * stride]).filter((h) => !Number.isNaN(h));
    const summit = line.indexOf(Math.max(...line));
    for (const flank of [line.slice(0, summit), line.slice(summit).reverse()]) {
      let brim = -Infinity;
      for (const height of flank) {
        brim = Math.max(brim, height);
        sum += brim - height;
      }
    }
  };
  const rows = heights.length / columns;
  for (let row = 0; row < rows; row++) addLine(row * columns, 1, columns);
  for (let column = 0; column < columns; column++) addLine(column, columns, rows);
  return sum / (2 * heights.length);
}

/** Whether the cavity belongs at the far end of the axis. With no hollow to decide, it takes the tapering end. */
function cavityAhead({ top, bottom, columns, draw, massOffset }: View): boolean {
  const underside = bottom.map((height) => -height);
  const lead = grip(underside, columns) - grip(top, columns);
  return Math.abs(lead) > draw * 1e-3 ? lead > 0 : massOffset < draw * 0.01;
}

/** Broad, shallow and drafted is best, with flat faces square to the pull for ejectors and shut-offs to bear on. */
function merit({ axis, projectedArea, draw }: View, areas: Vec3[]): number {
  let [all, undrafted, square] = [0, 0, 0];
  for (const area of areas) {
    all += norm(area);
    if (lacksDraft(area, axis)) undrafted += norm(area);
    if (parallel(area, axis)) square += norm(area);
  }
  const flatness = Math.min(2, square / projectedArea);
  // An axis of the file that faces are square to is probably the one that the designer had in mind.
  const intended = AXES.includes(axis) && flatness > 0.01 ? 2 : 1;
  return (projectedArea / draw) * (1 - undrafted / all / 2) * (1 + flatness) * intended;
}

/** Those that trap no more than `ratio` times the least, plus `volume`. */
function nearLeast(views: View[], ratio: number, volume: number): View[] {
  const least = Math.min(...views.map(({ trapped }) => trapped));
  return views.filter(({ trapped }) => trapped <= least * ratio + volume);
}

/** The direction in which the cavity leaves, in the mesh's own coordinates. */
export function choosePull(mesh: Mesh): Vec3 {
  const areas = areaVectors(mesh).filter((area) => norm(area) > 0);
  if (areas.length === 0) throw new InputError("The product has no faces.");
  const rough = candidateAxes(areas).map((axis) => view(mesh, axis, FIRST_RAYS));
  const finalists = nearLeast(rough, 1.5 * COMPARABLE, 20 * NOISE).map(({ axis }) => view(mesh, axis, FINAL_RAYS));
  const [least] = nearLeast(finalists, SAMPLING_ERROR, NOISE);
  const best = nearLeast(finalists, COMPARABLE, NOISE).reduce(
    (kept, next) => (merit(next, areas) > merit(kept, areas) * CLEARLY_BETTER ? next : kept),
    least,
  );
  const sign = cavityAhead(best) ? 1 : -1;
  return best.axis.map((component) => sign * component + 0) as Vec3;
}
