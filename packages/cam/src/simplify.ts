import type { Vec3 } from "@toolroom/model";

/** The square of the distance from a point to the segment from a to b. */
export function offSegment2(point: Vec3, a: Vec3, b: Vec3): number {
  const ux = b[0] - a[0];
  const uy = b[1] - a[1];
  const uz = b[2] - a[2];
  const px = point[0] - a[0];
  const py = point[1] - a[1];
  const pz = point[2] - a[2];
  const share = Math.min(1, Math.max(0, (px * ux + py * uy + pz * uz) / (ux * ux + uy * uy + uz * uz) || 0));
  return (px - share * ux) ** 2 + (py - share * uy) ** 2 + (pz - share * uz) ** 2;
}

/** Merges moves (Douglas and Peucker, 1973). The old and new paths lie within `tolerance` of each other. */
export function simplify(points: Vec3[], tolerance: number): Vec3[] {
  if (points.length < 3) return points;
  const kept = [points[0]];
  const ends = [points.length - 1];
  for (let from = 0; ends.length > 0; ) {
    const to = ends[ends.length - 1];
    let worst = -1;
    let most = tolerance * tolerance;
    for (let i = from + 1; i < to; i++) {
      const off = offSegment2(points[i], points[from], points[to]);
      if (off > most) {
        most = off;
        worst = i;
      }
    }
    if (worst >= 0) ends.push(worst);
    else {
      kept.push(points[to]);
      ends.pop();
      from = to;
    }
  }
  return kept;
}
