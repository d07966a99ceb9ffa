import type { Assembly } from "@toolroom/assembly";
import { toMesh, toSolid, verticalRays, withKernel } from "@toolroom/geometry";
import {
  areaVectors,
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  InputError,
  type Mesh,
  plasticOf,
  processOf,
  productOf,
  THE_PRODUCT,
  type Undercut,
} from "@toolroom/model";
import { measureUndercut } from "../../split/undercut-depth.ts";
import { deepUndercuts } from "../../split/undercuts.ts";
import { sortPieces } from "../side-cores.ts";
import { type Wish, wishesIn, wishFor } from "../wishes.ts";
import { type Hindrance, judgeStripping, STEEPEST_RAMP, type Stripping } from "./judge.ts";

/** mm by which the steel in an undercut is spread, so that it overlaps the core and unites with it. */
const BOND = 0.002;

/** All that decides what is stripped, as plain data. */
export interface StripRules {
  plastic: string;
  /** As a fraction. 0 for a plastic that states none. */
  allowed: number;
  modulus: number;
  friction: number;
  wishes: Wish[];
}

/** Steel of the core that the product is forced over. */
export interface Stripped extends Stripping, Pick<Undercut, "depth" | "at"> {
  mesh: Mesh;
}

export function stripRulesOf(assembly: Assembly): StripRules | undefined {
  const product = productOf(assembly.design);
  if (!product) return undefined;
  const plastic = plasticOf(product, assembly.catalog);
  const { modulus, friction } = processOf(plastic);
  return { plastic: plastic.name, allowed: (plastic.strain ?? 0) / 100, modulus, friction, wishes: wishesIn(assembly) };
}

const percent = (fraction: number) => `${formatNumber(100 * fraction, 1)} %`;

const HINDRANCES: Record<Hindrance, string> = {
  square: `its ledge is too square to slide off. Round it, or slope it to within ${STEEPEST_RAMP}° of the pull`,
  "not-in-core": "it does not open towards the core, and only the ejectors can force the product off",
  "no-wall": "no thin wall lies behind it to give way",
  backed: "the core holds its wall from behind. Give that wall to the cavity",
};

const refused = defineRules("error", "stripping", {
  hindered: ({ name, why }: Facts<never, { why: string }>) => `${name} cannot be stripped: ${why}.`,
  overstrained: ({ name, strain, allowed, plastic }: Facts<"strain" | "allowed", { plastic: string }>) =>
    `${name} strains the product by ${percent(strain)} as it is stripped, and ${plastic} ${allowed > 0 ? `allows ${percent(allowed)}` : "states no allowed strain"}. Make the undercut shallower, or free it another way.`,
});

const told = defineRules("note", "stripping", {
  stripped: ({ places, strain, allowed, plastic }: Facts<"places" | "strain" | "allowed", { plastic: string }>) =>
    `${places > 1 ? `${places} undercuts are` : "An undercut is"} stripped off the core, which strains the product by ${percent(strain)}. ${plastic} allows ${percent(allowed)}, a generic figure. No program reaches under that steel: cut it with a lollipop cutter.`,
});

/** Of these undercuts, those that are sound to strip and that nobody has refused, and those that someone has asked for. */
export function chooseStripped(
  undercuts: Mesh[],
  product: Mesh,
  core: Mesh,
  rules: StripRules | undefined,
): { stripped: Stripped[]; findings: Finding[] } {
  const deep = deepUndercuts(undercuts, product);
  if (!rules || deep.length === 0) return { stripped: [], findings: [] };
  const { allowed, plastic, wishes } = rules;
  const [steel, findings] = [verticalRays(core), [] as Finding[]];
  const stripped = deep.flatMap((mesh): Stripped[] => {
    const wish = wishFor(wishes, mesh);
    if (wish ? wish.by !== "stripping" : allowed === 0) return [];
    const [verdict, { depth, at }] = [judgeStripping(mesh, product, steel, rules), measureUndercut(mesh, product)];
    if ("hindrance" in verdict) {
      if (wish) findings.push(refused("hindered", [wish], {}, { why: HINDRANCES[verdict.hindrance], at }));
      return [];
    }
    const { strain } = verdict;
    if (wish && strain > allowed)
      findings.push(refused("overstrained", [wish], { strain, allowed }, { plastic, at, excess: strain - allowed }));
    return wish || strain <= allowed ? [{ ...verdict, mesh, depth, at }] : [];
  });
  const [most] = stripped.filter(({ strain }) => strain <= allowed).sort((a, b) => b.strain - a.strain);
  const values = most && { places: stripped.length, strain: most.strain, allowed };
  if (values) findings.push(told("stripped", [THE_PRODUCT], values, { plastic, at: most.at }));
  return { stripped, findings };
}

/** With its upright faces moved out a hair. */
function spread(mesh: Mesh): Mesh {
  const ways = new Float64Array(mesh.positions.length);
  for (const [triangle, [x, y, z]] of areaVectors(mesh).entries())
    for (const vertex of Math.abs(z) < 1e-4 * Math.hypot(x, y)
      ? mesh.indices.subarray(3 * triangle, 3 * triangle + 3)
      : []) {
      ways[3 * vertex] += x;
      ways[3 * vertex + 1] += y;
    }
  const positions = mesh.positions.map((mm, i) => {
    const first = i - (i % 3);
    return mm + (BOND * ways[i]) / (Math.hypot(ways[first], ways[first + 1]) || 1);
  });
  return { positions, indices: mesh.indices };
}

/** The core that is made. */
export function withStripped(core: Mesh, stripped: Pick<Stripped, "mesh">[]): Mesh {
  if (stripped.length === 0) return core;
  return withKernel((kernel) => {
    const solids = [core, ...stripped.map(({ mesh }) => spread(mesh))].map((mesh) => toSolid(kernel, mesh));
    const { main, loose } = sortPieces(kernel.Manifold.union(solids));
    if (loose.length > 0)
      throw new InputError("The steel in a stripped undercut does not join the core. Refuse stripping there.");
    return toMesh(main);
  });
}

export const stripForceOf = (stripped: Pick<Stripped, "force">[]): number =>
  stripped.reduce((sum, { force }) => sum + force, 0);
