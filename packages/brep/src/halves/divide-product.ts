import type { Mesh, Vec3 } from "@toolroom/model";
import { Outline } from "../boundary/outline.ts";
import { type Edge, type Face, turned, type Way } from "../boundary/topology.ts";
import { loopsAmong, naturalCap, spanningCap } from "./caps.ts";
import { detourOf, type Leap, leapsOf } from "./detours.ts";
import type { Course } from "./exact-line.ts";
import { HalvesFailure } from "./failure.ts";
import { type Imprinted, imprint } from "./imprint.ts";
import type { Place, Places } from "./places.ts";
import { canMeetAt, deepIn, type Probes } from "./probes.ts";
import { sidesOf } from "./sides.ts";

export interface DividedProduct {
  /** The product's faces that each half forms. */
  cavity: Face[];
  core: Face[];
  lines: Imprinted["lines"];
  /** The faces on which the halves meet within undercuts. Each has the cavity outside it. */
  caps: Face[];
}

const isMidFace = ({ vertex, on }: Place) => !vertex && !on;

/** `awkward` are the leaps whose caps are no plane and continue no face. */
function divide(product: Face[], courses: Course[], leaps: Leap[], detours: Map<Leap, Course>, probes: Probes) {
  const { faces, lines, inAir } = imprint(product, [...courses, ...detours.values()]);
  const { cavity, core, seams } = sidesOf(
    faces,
    [...lines.values()].flatMap(({ ways }) => ways),
    probes,
  );
  const around = [...detours.values()].flatMap(({ run }) => lines.get(run)?.ways ?? []);
  const openings = [...seams, ...around, ...Array.from(inAir.values(), turned)];
  const users = new Map<Edge, Face[]>(openings.map(({ edge }) => [edge, []]));
  for (const face of faces) for (const { edge } of face.wires.flat()) users.get(edge)?.push(face);

  const spanned: Way[] = [];
  const caps = loopsAmong(openings).map((loop) => {
    const natural = naturalCap(loop, [...new Set(loop.flatMap(({ edge }) => users.get(edge) ?? []))]);
    if (!natural) spanned.push(...loop);
    return natural ?? spanningCap(loop, (at, normal) => canMeetAt(probes, at, normal));
  });
  const awkward = leaps.filter(({ stretches }) =>
    stretches.some((one) => spanned.some(({ edge }) => edge === inAir.get(one)?.edge)),
  );
  return { cavity, core, lines, caps, awkward };
}

/** Shares the product's faces between the halves, along the exact parting lines. */
export function divideProduct(
  places: Places,
  exact: Course[][],
  mesh: Mesh,
  probes: Probes,
  tried: number,
): DividedProduct {
  const leaps = exact.flatMap(leapsOf);
  const detours = new Map<Leap, Course>();
  const isFree = (at: Vec3) => !deepIn(probes.cavity, at) && !deepIn(probes.core, at);
  const sought = new Set<Leap>();
  function goRound(some: Leap[]): boolean {
    const before = detours.size;
    for (const leap of some) {
      const detour = sought.has(leap) ? undefined : detourOf(places, mesh, leap, isFree, tried);
      sought.add(leap);
      if (detour) detours.set(leap, detour);
    }
    return detours.size > before;
  }

  goRound(leaps.filter(({ from, to }) => isMidFace(from) || isMidFace(to)));
  for (;;)
    try {
      const divided = divide(places.faces, exact.flat(), leaps, detours, probes);
      if (goRound(divided.awkward)) continue;
      const inPlastic = divided.caps
        .flatMap((cap) =>
          Outline.of(cap)
            .samples(6)
            .map(({ uv }) => cap.surface.at(uv)),
        )
        .find((at) => deepIn(probes.product, at));
      if (inPlastic)
        throw new HalvesFailure("the halves cannot meet within an undercut without entering the product", inPlastic);
      return divided;
    } catch (error) {
      if (!(error instanceof HalvesFailure && goRound(leaps))) throw error;
    }
}
