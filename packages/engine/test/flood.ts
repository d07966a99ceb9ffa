import { meshBox, placeMesh, verticalRays } from "@toolroom/geometry";
import { engine } from "./workbench.ts";

/** mm between columns, and the thinnest gap that passes: a vent does not, and a gate does. */
const PITCH = 0.4;
const GAP = 0.1;
const MOST_CELLS = 400_000;

/**
 * Pours a fluid into the empty space of a built mould. It knows only the finished steel, by vertical rays: nothing
 * of the channels that cut it. Call it before the engine builds anything else.
 */
export function flooder(build) {
  const steel = build.parts.map(({ mesh, frame }) => {
    const placed = placeMesh(engine.mesh(mesh), frame);
    let rays: ReturnType<typeof verticalRays> | undefined;
    const ray = (x, y) => {
      rays ??= verticalRays(placed);
      return rays(x, y);
    };
    return { box: meshBox(placed), ray };
  });
  const [columns, rows] = [new Map(), new Map()];
  // Off every round number, so that no ray runs along a wall.
  const place = (i, j) => [(i + 0.137) * PITCH, (j + 0.291) * PITCH];
  const spaces = (i, j) => {
    const key = i * 100_000 + j;
    if (columns.has(key)) return columns.get(key);
    const [x, y] = place(i, j);
    if (!rows.has(i))
      rows.set(
        i,
        steel.filter(({ box }) => x >= box.min[0] && x <= box.max[0]),
      );
    const solid = rows
      .get(i)
      .filter(({ box }) => y >= box.min[1] && y <= box.max[1])
      .flatMap(({ ray }) => ray(x, y))
      .sort((a, b) => a[0] - b[0]);
    const found = [];
    let floor = -1e4;
    for (const [from, to] of [...solid, [1e4, 1e4]]) {
      if (from - floor > GAP) found.push({ i, j, from: floor, to: from });
      floor = Math.max(floor, to);
    }
    columns.set(key, found);
    return found;
  };
  const spaceAt = ([x, y, z]) =>
    spaces(Math.round(x / PITCH), Math.round(y / PITCH)).find(({ from, to }) => from <= z && z <= to);

  /** `ceiling` stands for the nozzle. The fluid goes no further than a place for which `exit` gives a name. */
  return (start, { ceiling = 1e4, exit = (_) => undefined } = {}) => {
    const wet = new Set([spaceAt(start)]);
    const exits = new Set();
    let volume = 0;
    for (const { i, j, from, to } of wet) {
      const top = Math.min(to, ceiling);
      if (top - from > 1000 || wet.size > MOST_CELLS) return { leaks: true, wet, exits, volume, reaches: () => false };
      const out = exit([...place(i, j), (from + top) / 2]);
      if (out) {
        exits.add(out);
        continue;
      }
      volume += (top - from) * PITCH ** 2;
      for (const next of [...spaces(i + 1, j), ...spaces(i - 1, j), ...spaces(i, j + 1), ...spaces(i, j - 1)])
        if (Math.min(top, next.to) - Math.max(from, next.from) > GAP) wet.add(next);
    }
    return { leaks: false, wet, exits, volume, reaches: (point) => wet.has(spaceAt(point)) };
  };
}
