import { type Assembly, type Instance, relativeFrame } from "@toolroom/assembly";
import {
  boxesOverlap,
  type Frame,
  formBox,
  ID,
  IdentityMemo,
  type Mesh,
  placeBox,
  placePoint,
  roleOf,
  type Vec3,
} from "@toolroom/model";
import { realBox } from "../plan-box.ts";
import { insertsOf } from "../queries.ts";
import {
  type Hindrance,
  type PartingHeight,
  partingHeight,
  type Stretch,
  surveyStretch,
  ventingHeight,
} from "./course.ts";

/** How a runner, a vent or a gate at the rim lies on the parting surface. */
export interface Laid {
  part: Instance;
  /** Only where the surface leaves the channel's own plane, so that the channel is cut along the surface instead. */
  follows?: {
    core: Instance;
    /** Of the channel, in the inserts' coordinates. */
    frame: Frame;
    face: PartingHeight;
  };
  /** With `at` in the mould's coordinates. */
  fault?: Omit<Hindrance, "rule"> & { rule: Hindrance["rule"] | "off-parting" | "turned-over" };
}

/** mm: on a plane, for all that steel can tell. */
const LEVEL = 0.005;
/** mm. No vent that holds the melt back is deeper. */
const DEEPEST_LAND = 0.1;
/** mm off the surface that a stretch may be and still do its work. A runner may be an eighth of its diameter. */
const ALLOWED = { land: 0.01, gate: 0.1, channel: 0.5 };

const isOnParting = ({ item }: Instance): boolean => item.fills !== undefined && item.markers.parting !== undefined;

function stretchesOf(
  { item, shape }: Instance,
  [start = -Infinity, end = Infinity]: (number | undefined)[],
): Stretch[] {
  return shape.real.map(formBox).map(({ min, max }) => {
    const isLand = item.fills === "air" && max[2] - min[2] <= DEEPEST_LAND;
    return {
      // A runner's ends are round, and no wider than what lies between them.
      x: [Math.max(min[0], start), Math.min(max[0], end)],
      y: [min[1], max[1]],
      kind: roleOf(item) === "gate" ? "gate" : isLand ? "land" : "channel",
    };
  });
}

const flat: PartingHeight = () => 0;

function lay(assembly: Assembly, part: Instance, cores: Instance[], face: PartingHeight): Laid {
  const value = (key: string) => assembly.value(part.object.id, key);
  const stretches = stretchesOf(part, [value("start"), value("end")]);
  const homes = cores.filter(({ frame, shape: { box } }) => {
    const { min, max } = placeBox(relativeFrame(frame, part.frame), part.shape.box);
    return boxesOverlap({ min: [min[0], min[1], -Infinity], max: [max[0], max[1], Infinity] }, box);
  });
  const surveys = (homes.length > 0 ? homes : cores.slice(0, 1)).flatMap((core) => {
    const frame = relativeFrame(core.frame, part.frame);
    return stretches.map((stretch) => ({
      core,
      frame,
      stretch,
      ...surveyStretch(homes.length > 0 ? face : flat, frame, stretch),
    }));
  });
  if (surveys.length === 0) return { part };
  const [{ core, frame }] = surveys;
  const hindered = surveys.find(({ hindrance }) => hindrance);
  const fault = hindered?.hindrance && {
    ...hindered.hindrance,
    at: placePoint(hindered.core.frame, hindered.hindrance.at),
  };
  if (part.item.fills === "air" && frame.z[2] < 0)
    return { part, fault: { rule: "turned-over", by: 0, at: part.frame.origin } };

  // The first version of the vent was cut at one height, which was typed.
  const level = value("level") ?? 0;
  const offs = surveys.flatMap(({ core, frame: { origin, z }, stretch, points }) =>
    points.map((point) => ({
      by: Math.abs(point.reduce((sum, mm, k) => sum + (mm - origin[k]) * z[k], -level)),
      allowed: stretch.kind === "channel" && part.item.fills === "melt" ? (value("d") ?? 0) / 8 : ALLOWED[stretch.kind],
      core,
      point,
    })),
  );
  if (offs.every(({ by }) => by <= LEVEL)) return { part, fault };
  const [x, y, z] = frame.origin;
  const isSeated = [0, face(x, y)].some((height) => height !== undefined && Math.abs(z - height) <= LEVEL);
  if (isSeated && frame.z[2] > 1 - 1e-9 && level === 0 && homes.length === 1)
    return { part, fault, follows: { core, frame, face } };
  const worst = offs.reduce((a, b) => (b.by - b.allowed > a.by - a.allowed ? b : a));
  const at: Vec3 = placePoint(worst.core.frame, worst.point);
  return { part, fault: worst.by > worst.allowed ? { rule: "off-parting", by: worst.by, at } : fault };
}

const laid = new IdentityMemo<Laid>();

/** Every channel that belongs on the main parting. Behind pin gates the runner has a parting of its own, and is left out. */
export function layChannels(assembly: Assembly, cavity: Mesh, core: Mesh, sideCores: Mesh[]): Laid[] {
  const cores = insertsOf(assembly, "core");
  const plate = assembly.instance(ID.runnerPlate);
  const isUnderPlate = ({ frame }: Instance) => plate && Math.abs(frame.origin[2] - realBox(plate).min[2]) <= LEVEL;
  const parted = partingHeight(cavity, core);
  const vented = sideCores.length > 0 ? ventingHeight(cavity, [core, ...sideCores]) : parted;
  return assembly.instances
    .filter((part) => isOnParting(part) && !isUnderPlate(part))
    .map((part) =>
      laid.get(part, [cavity, core, ...cores], () =>
        lay(assembly, part, cores, part.item.fills === "air" ? vented : parted),
      ),
    );
}
