import { type Kernel, meshBox, placeMesh, type Solid, toMesh, toSolid, withKernel } from "@toolroom/geometry";
import {
  add,
  boxCentre,
  boxesOverlap,
  boxSize,
  defineRules,
  distance,
  type Facts,
  type Finding,
  formatNumber,
  type Mesh,
  norm,
  placeBox,
  scale,
  subtract,
  translation,
  unionBox,
  type Vec3,
} from "@toolroom/model";
import type { SideAction, SideCore, Steel } from "./action.ts";
import { DRIVES } from "./drives/index.ts";
import { collision, freeingTravel, holdOf, SPARE } from "./motion.ts";
import { sideCoreCutter, sortPieces } from "./side-cores.ts";

export interface Formed extends Steel {
  sideCores: SideCore[];
  /** What the halves have given up for each. */
  cutters: Mesh[];
  findings: Finding[];
}

type Met = Facts<"x" | "y" | "z" | "travel", { struck?: string; enough?: number }>;
const place = ({ x, y, z }: Met) => `X ${formatNumber(x, 1)}, Y ${formatNumber(y, 1)}, Z ${formatNumber(z, 1)}`;

const cutsLoose =
  (half: string) =>
  ({ name, volume }: Facts<"volume">) =>
    `${name} cuts ${formatNumber(volume, 1)} mm³ of the ${half} loose. Make its head smaller, or turn it.`;
const liesOver = (half: string) => (met: Met) =>
  `${met.name} lies over ${half} steel at ${place(met)}, so the mould cannot open. Lower the foot of its head, or draw its tip back.`;
const hits = (half: string) => (met: Met) =>
  `${met.name} runs into the ${half} at ${place(met)}. Raise the top of its head, or move it.`;

const unformed = defineRules("error", "side-action", {
  "in-pieces": ({ name, pieces }: Facts<"loose", { pieces: number }>) =>
    `${name} would be in ${pieces} pieces, so it is left out. Move it clear of the other actions, or turn it.`,
  "cuts-cavity-loose": cutsLoose("cavity"),
  "cuts-core-loose": cutsLoose("core"),
});

const stuck = defineRules("error", "side-action", {
  "tears-product": (met: Met) =>
    `${met.name} tears the product at ${place(met)} as it withdraws. Turn it, or shorten its travel.`,
  "over-cavity": liesOver("cavity"),
  "over-core": liesOver("core"),
  "hits-cavity": hits("cavity"),
  "hits-core": hits("core"),
  "hits-action": (met: Met) =>
    `${met.name} runs into ${met.struck} at ${place(met)} as they move. Move or narrow one of them.`,
  "holds-product": ({ name, travel, enough }: Met) =>
    `${name} still holds the product after its ${formatNumber(travel, 1)} mm of travel. ${enough ? `Give it ${formatNumber(enough)} mm.` : "Turn it."}`,
});

/** The cutters that come near a mesh. */
function reaching(cutters: Solid[], mesh: Mesh): Solid[] {
  const box = meshBox(mesh);
  return cutters.filter((cutter) => boxesOverlap(cutter.boundingBox(), box));
}

function restOf(kernel: Kernel, trapped: Mesh, cutters: Solid[]): Mesh {
  const near = reaching(cutters, trapped);
  return near.length > 0 ? toMesh(kernel.Manifold.difference([toSolid(kernel, trapped), ...near])) : trapped;
}

/** What side cores leave of some undercuts. One that they do not come near stays the same mesh. */
export const leftBy = ({ cutters }: Pick<Formed, "cutters">, trapped: Mesh[]): Mesh[] =>
  withKernel((kernel) => {
    const solids = cutters.map((cutter) => toSolid(kernel, cutter));
    return trapped.map((mesh) => restOf(kernel, mesh, solids));
  });

/** Gives each action its side core, out of the halves and the trapped space. Where rooms overlap, the earlier action has the steel. */
export function formActions(impression: Mesh, steel: Steel, actions: SideAction[], solidOf = toSolid): Formed {
  if (actions.length === 0) return { ...steel, sideCores: [], cutters: [], findings: [] };
  return withKernel((kernel) => {
    const { Manifold } = kernel;
    const product = solidOf(kernel, impression);
    const findings: Finding[] = [];
    const sideCores: SideCore[] = [];
    const cutters: Solid[] = [];
    for (const action of actions) {
      const cutter = (DRIVES[action.drive].cutter ?? sideCoreCutter)(kernel, product, action);
      const { main, loose } = sortPieces(Manifold.difference([cutter, product, ...cutters]));
      if (main.isEmpty() || loose.length > 0) {
        const [pieces, at] = [main.isEmpty() ? 0 : loose.length + 1, boxCentre(meshBox(action.room))];
        findings.push(unformed("in-pieces", [action], { loose: loose.length }, { pieces, at }));
        continue;
      }
      sideCores.push({ action, mesh: toMesh(main) });
      cutters.push(cutter);
    }

    const [cavity, core] = (["cavity", "core"] as const).map((side) => {
      const near = reaching(cutters, steel[side]);
      if (near.length === 0) return steel[side];
      const { main, loose } = sortPieces(Manifold.difference([solidOf(kernel, steel[side]), ...near]));
      for (const piece of loose) {
        const at = boxCentre(piece.boundingBox());
        const away = ({ mesh }: SideCore) => distance(boxCentre(meshBox(mesh)), at);
        const { action } = sideCores.reduce((best, sideCore) => (away(sideCore) < away(best) ? sideCore : best));
        findings.push(unformed(`cuts-${side}-loose`, [action], { volume: piece.volume() }, { at }));
      }
      return toMesh(Manifold.compose([main, ...loose]));
    });
    const trapped = steel.trapped.map((mesh) => restOf(kernel, mesh, cutters));
    return { cavity, core, trapped, sideCores, cutters: cutters.map(toMesh), findings };
  });
}

const pathOf = ({ direction, travel, rise }: SideAction): Vec3 => add(scale(direction, travel), [0, 0, rise]);

export type { SideCore };

/** Follows each side core through the opening of the mould with rays, which know nothing of how it was made. */
export function checkMotion(impression: Mesh, { sideCores, ...steel }: Formed): Finding[] {
  const across = norm(boxSize(meshBox(impression)));
  const swept = sideCores.map(({ action, mesh }) => {
    const box = meshBox(mesh);
    return unionBox([box, placeBox(translation(pathOf(action)), box)]);
  });
  return sideCores.flatMap(({ action, mesh }, i) => {
    const { direction, travel, half } = action;
    const { follow, isDrawnShut, runsInPocket } = DRIVES[action.drive];
    if (follow) return follow({ action, mesh }, impression, steel, sideCores);
    const other = half === "core" ? "cavity" : "core";
    const findings: Finding[] = [];
    const expectNo = (rule: Parameters<typeof stuck>[0], at: Vec3 | undefined, details = {}) => {
      if (at) findings.push(stuck(rule, [action], { x: at[0], y: at[1], z: at[2], travel }, { at, ...details }));
    };
    expectNo("tears-product", collision(mesh, impression, scale(direction, travel)));
    // It stays with its half, so the other must come straight off it.
    const parted = isDrawnShut ? placeMesh(mesh, translation(pathOf(action))) : mesh;
    if (isDrawnShut) expectNo(`hits-${other}`, collision(mesh, steel[other], pathOf(action)));
    expectNo(`over-${other}`, collision(parted, steel[other], [0, 0, half === "core" ? -across : across]));
    if (!runsInPocket) expectNo(`hits-${half}`, collision(mesh, steel[half], pathOf(action)));
    const hold = holdOf(mesh, impression, action);
    const held = hold(travel);
    expectNo("holds-product", held, { enough: held && freeingTravel(hold, SPARE, 2 * across) });
    for (let j = 0; j < i; j++) {
      const closing = subtract(pathOf(action), pathOf(sideCores[j].action));
      if (norm(closing) > 0 && boxesOverlap(swept[i], swept[j]))
        expectNo("hits-action", collision(mesh, sideCores[j].mesh, closing), { struck: sideCores[j].action.name });
    }
    return findings;
  });
}
