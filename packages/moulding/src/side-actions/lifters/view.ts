import { type Stretch, type VerticalRays, verticalRays } from "@toolroom/geometry";
import type { Vec3 } from "@toolroom/model";
import type { SideAction } from "../action.ts";
import type { Planning } from "../ways/way.ts";

/** The product as one half sees it: heights are measured out of that half, so the cavity's view is a mirror image. */
export interface View {
  half: SideAction["half"];
  /** For a loose insert, whose back does not lean. */
  isLoose?: boolean;
  plastic: VerticalRays;
  /** The height at which the half ends, where there is no plastic. */
  parting(x: number, y: number): number;
  /** The height of the back of its insert. */
  back: number;
  rays(rays: VerticalRays): VerticalRays;
  point(point: Vec3): Vec3;
}

const mirrored =
  (rays: VerticalRays): VerticalRays =>
  (x, y) =>
    rays(x, y)
      .map(([from, to]): Stretch => [-to, -from])
      .reverse();

export function viewFrom({ site, halves }: Pick<Planning, "site" | "halves">, half: View["half"]): View {
  const isCore = half === "core";
  const rays: View["rays"] = isCore ? (own) => own : mirrored;
  const other = rays(isCore ? site.cavity : verticalRays(halves.core));
  return {
    half,
    rays,
    plastic: rays(site.plastic),
    parting: (x, y) => other(x, y)[0]?.[0] ?? 0,
    back: isCore ? site.block.min[2] : -site.block.max[2],
    point: ([x, y, z]) => [x, y, isCore ? z : -z],
  };
}
