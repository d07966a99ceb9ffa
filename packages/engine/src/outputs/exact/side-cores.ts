import { type ExactSideCore, formsShaping, type StoredHalves, type StoredShape } from "@toolroom/brep/pieces";
import { cross, type Mesh } from "@toolroom/model";
import { actionOf } from "@toolroom/moulding";
import type { Split } from "../../parting/inserts.ts";
import { inThread } from "./threads.ts";

/** The halves less their side cores, and those by the instance that each was cut for. */
export interface Formed extends StoredHalves {
  sideCores: Record<string, StoredShape>;
}

/** As in the mesh split, the earlier action has the steel where rooms overlap. */
export async function withSideCores(
  halves: StoredHalves,
  product: { solid: StoredShape; mesh: Mesh; tolerance?: number },
  { actions, sideCores }: Pick<Split, "actions" | "sideCores">,
): Promise<Formed | { faceted: string }> {
  const made = new Map<string, ExactSideCore>();
  for (const action of actions) {
    const { id, name, forms, frame, direction } = action;
    const mesh = sideCores.find(({ part }) => part === id)?.mesh;
    if (!mesh) continue;
    const sideCore = await inThread(
      "exactSideCore",
      product.solid,
      {
        mesh,
        room: actionOf(action).room,
        exactRoom: { kind: "moved", of: formsShaping(forms), frame },
        product: product.mesh,
        tolerance: product.tolerance,
        view: { origin: [0, 0, 0], x: frame.y, y: cross(direction, frame.y), z: direction },
      },
      [...made.values()],
    );
    if (!sideCore) return { faceted: `${name} could not be parted from the steel that the product hides from it` };
    made.set(id, sideCore);
  }
  const formed: Formed = { ...halves, sideCores: Object.fromEntries([...made].map(([id, { solid }]) => [id, solid])) };
  const sides = made.size > 0 ? (["cavity", "core"] as const) : [];
  const rests = await Promise.all(sides.map((side) => inThread("lessSideCores", halves[side], [...made.values()])));
  for (const [i, side] of sides.entries()) {
    const rest = rests[i];
    if (!rest) return { faceted: `the slide cores and lifters could not be cut from the exact ${side}` };
    formed[side] = rest;
  }
  return formed;
}
