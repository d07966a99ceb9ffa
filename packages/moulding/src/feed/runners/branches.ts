import { ID, LAYOUT_ID, type NewObject, type Point2, toDegrees } from "@toolroom/model";
import { axisAlign, type NewPart, numbers, parameter, part } from "../../proposal/objects.ts";
import type { Feeding } from "../feeding.ts";
import { alongSide, idFor, placeOf, times } from "../gates/gate.ts";
import { type Branch, sizeFor } from "./forks.ts";

/** mm. A sprue over the inserts may stand on their axis, or beyond it. */
const SHORTEST = 10;

/** D = √W · L^¼ / 3.7, and never under the wall + 1.5. */
export const leastRunner = (grams: number, length: number, wall: number): number =>
  Math.max(wall + 1.5, (Math.sqrt(grams) * Math.max(SHORTEST, length) ** 0.25) / 3.7);

/** That of the runner to one gate, by the same rule. */
export function runnerSize({ gates }: Feeding, opening: number): NewObject {
  const grams = times(1 / gates.length, "[product]::mass");
  const least = `max([product]::wall + 1.5, sqrt(${grams}) * max(${SHORTEST}, [layout]::trunk + [layout]::approach) ^ 0.25 / 3.7)`;
  return parameter("runner_d", `clamp(ceil(${times(opening, least)}, 0.5), ${Math.ceil(3 * opening)}, 10)`);
}

const diameterOf = (size: number): string =>
  size === 1 ? "[runner-d]::value" : `min(10, round(${times(size, "[runner-d]::value")}, 0.5))`;

/** The X and Y at which a cavity's own runner ends. */
export const hubOf = ({ forks }: Feeding): string[] => (forks ? ["[layout]::gate_x", "[layout]::gate_y"] : placeOf(0));

/** The face that runners are cut in, and their section. */
export interface Bed {
  half: string;
  level: NonNullable<NewPart["mates"]>[string];
  variant: string;
}

/** The runners out from the sprue, level by level. `more` gives what comes and goes with a level. */
export function trunk(
  { half, level, variant }: Bed,
  { gates }: Feeding,
  levels: number,
  more: (n: number) => NewObject[] = () => [],
): NewObject[] {
  return Array.from({ length: levels }, (_, i) => i + 1).flatMap((n): NewObject[] => {
    const [id, pattern, when] = [`runner-${n}`, `runner-level-${n}`, `[layout]::levels >= ${n}`];
    return [
      {
        id: pattern,
        type: "feature",
        kind: "branches",
        name: `Runner level ${n}`,
        parent: LAYOUT_ID,
        prefix: `rl${n}`,
        when,
        params: { level: String(n) },
      },
      part(id, `Runner ${n}`, half, "runner", {
        variant,
        pattern,
        when,
        params: {
          // With d³ in step with the flow, all shear the melt alike. Given room, it runs on past the fork, as a cold slug well.
          d: `min(10, round(${times(sizeFor(gates.length), "[runner-d]::value")} * [${pattern}]::feeds ^ (1 / 3), 0.5))`,
          end: `[${pattern}]::length + [${pattern}]::well * min(d, 4)`,
        },
        mates: { axis: axisAlign(ID.aPlate), level },
      }),
      ...more(n).map((object) => ({ ...object, when: object.when ? `${when} ? ${object.when} : 0` : when })),
    ];
  });
}

const inCavity = ({ half, level, variant }: Bed, id: string, name: string, params: Record<string, string>): NewPart =>
  part(id, name, half, "runner", {
    variant,
    params,
    mates: { axis: axisAlign(ID.coreInsert), level },
    place: { rz: "bearing" },
  });

/** One cavity's own runner. `start` is its end at the gate. */
export const ownRunner = (bed: Bed, gate: Feeding, start: string): NewPart =>
  inCavity(bed, "runner", gate.forks ? "Runner to the gates" : "Runner to the gate", {
    ...alongSide(hubOf(gate)),
    d: diameterOf(sizeFor(gate.gates.length)),
    start,
    end: "[layout]::approach",
  });

const numbersOf = ({ gates }: Branch): number[] => gates.map((index) => index + 1).sort();

export const branchId = (branch: Branch): string => `branch-${numbersOf(branch).join("")}-${branch.kind}`;
export const isBranch = (id: string): boolean => /^branch-\d+-(arm|leg)/.test(id);

/** mm that an arm runs on past its end, as a cold slug well. */
export const OVERRUN = 3;

/** From a cavity's own runner to each of its gates. */
export function branchesTo(bed: Bed, { forks, side, gates }: Feeding): NewPart[] {
  return (forks?.branches ?? []).map((branch) => {
    const { kind, size } = branch;
    // Like the cavity's own runner, a leg is measured outwards.
    const [from, to] = kind === "arm" ? [branch.from, branch.to] : [branch.to, branch.from];
    const turn = Math.atan2(to[1] - from[1], to[0] - from[0]);
    const along = ([x, y]: Point2) => x * Math.cos(turn) + y * Math.sin(turn);
    const line = numbers({
      bearing: (side + toDegrees(turn) + 360) % 360,
      offset: from[1] * Math.cos(turn) - from[0] * Math.sin(turn),
      start: along(from),
      end: along(to) + (kind === "arm" ? OVERRUN : 0),
    });
    const [first, ...others] = branch.gates;
    if (kind === "leg" && others.length === 0 && gates[first].wall) line.start = `[${idFor("gate", first)}]::root`;
    const name = `${kind === "arm" ? "Branch" : "Leg"} to gate${others.length > 0 ? "s" : ""} ${numbersOf(branch).join(", ")}`;
    return inCavity(bed, branchId(branch), name, { ...line, d: diameterOf(size) });
  });
}

/** Under the sprue, to take the cold slug. `params` is given the depth of the runner that leaves it. */
export const slugWell = ({ half, level }: Bed, levels: number, params: (depth: string) => NewPart["params"]): NewPart =>
  part("sprue-well", "Cold slug well", half, "slug-well", {
    params: params(`[${levels > 0 ? "runner-1" : "runner"}]::depth`),
    mates: { axis: axisAlign(ID.aPlate), level },
  });
