import { type Assembly, type Instance, processIn } from "@toolroom/assembly";
import { IdentityMemo, isColdFeed, localPoint } from "@toolroom/model";
import { insertsOf, nearestInsert } from "../queries.ts";
import { type Release, releaseOf } from "./grip.ts";
import { contactOf, type RimContact } from "./rim.ts";
import { type Ring, ringsIn } from "./rings.ts";
import { loadOn, type Strut, strutOf, totalPerimeter } from "./strut.ts";
import { undersideOf } from "./underside.ts";

/** A tip that is more uneven than this, in millimetres, is ground to form, and must not turn. */
export const CONTOURED = 0.02;

const isEjector = ({ role }: Instance): boolean => role === "ejector-pin" || role === "ejector";

export function releaseIn(assembly: Assembly): Release | undefined {
  const [{ mesh, measures, stripForce } = {}, process] = [assembly.impression, processIn(assembly)];
  return mesh && measures && process && releaseOf(mesh, measures.wall, process, stripForce);
}

export interface Ejector extends Strut {
  part: Instance;
  /** Of its tip, in the coordinates of its core insert. */
  x: number;
  y: number;
  z: number;
  /** Places on its tip: the middle, or for a sleeve four on the ring. */
  spots: [x: number, y: number][];
  /** Whether any of those is under the product. */
  bears: boolean;
}

/** What pushes the product out of one cavity. */
export interface Ejection {
  core: Instance;
  /** All that stand in this core or nearest to it, but for those under the runners. */
  ejectors: Ejector[];
  ring?: Ring & RimContact;
  /** mm round the tips that bear, and along the rim that a ring bears on. */
  perimeter: number;
}

const surveys = new IdentityMemo<Ejection[]>();

/** The ejectors of the mould, by cavity. */
export const surveyEjection = (assembly: Assembly): Ejection[] => surveys.get(assembly, [], () => survey(assembly));

function survey(assembly: Assembly): Ejection[] {
  const { impression, instances } = assembly;
  const cores = insertsOf(assembly, "core");
  const mesh = impression?.mesh;
  if (!mesh) return [];
  const under = undersideOf(mesh);
  const rings = ringsIn(assembly).map((ring) => ({ ...ring, ...contactOf(mesh, ring.bearing) }));
  const runners = instances.filter(isColdFeed);
  const isUnderRunner = ({ frame: { origin } }: Instance) =>
    runners.some(({ frame, shape: { box } }) => {
      const at = localPoint(frame, origin);
      return Math.abs(frame.z[2]) > 0.999 && [0, 1].every((k) => at[k] >= box.min[k] && at[k] <= box.max[k]);
    });
  const parts = instances.filter(isEjector);
  const homes = parts.map(({ frame }) => nearestInsert(cores, frame.origin));
  return cores.map((core) => {
    const ejectors = parts
      .filter((_, i) => homes[i] === core)
      .flatMap((part): Ejector[] => {
        const value = (key: string) => assembly.value(part.object.id, key);
        const [x, y, foot] = localPoint(core.frame, part.frame.origin);
        const ring = value("bore") ? ((value("d") ?? 0) + (value("bore") ?? 0)) / 4 : 0;
        const spots: Ejector["spots"] = ring
          ? [-ring, ring].flatMap((by): Ejector["spots"] => [
              [x + by, y],
              [x, y + by],
            ])
          : [[x, y]];
        const bears = spots.some((spot) => under(...spot) < Infinity);
        const z = foot + part.shape.box.max[2];
        return !bears && isUnderRunner(part) ? [] : [{ ...strutOf(value), part, x, y, z, spots, bears }];
      });
    const ring = rings.find((each) => each.core === core);
    return {
      core,
      ejectors,
      ring,
      perimeter: totalPerimeter(ejectors.filter(({ bears }) => bears)) + (ring?.length ?? 0),
    };
  });
}

/** Each ejector that bears, with its load in newtons and how many times that it takes to buckle it. Weakest first. */
export const loadsOf = (survey: Ejection[], { force }: Release) =>
  survey
    .flatMap(({ ejectors, perimeter }) =>
      ejectors
        .filter(({ bears }) => bears)
        .map((ejector) => {
          const load = loadOn(ejector, force, perimeter);
          return { ejector, load, margin: ejector.critical / load };
        }),
    )
    .sort((a, b) => a.margin - b.margin);
