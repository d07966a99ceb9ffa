import { cuts, drilledTo, type Instance } from "@toolroom/assembly";
import {
  type Box,
  boxesOverlap,
  compose,
  type Form,
  type Frame,
  formBox,
  IdentityMemo,
  invert,
  LARGEST_DRILL,
  type Point2,
  placeBox,
  pointLength,
  type RoundForm,
  type ScrewThread,
  SKIN,
  THINNEST_FLOOR,
  TIP,
  unionBox,
} from "@toolroom/model";
import { isBesideCore, ringOn, roomOf } from "./ejection/stripping.ts";

/** An instance as a source of pockets: its virtual solid, with boxes in mould coordinates. */
export interface PocketSource {
  instance: Instance;
  box: Box;
  /** A form cuts the parts that its `box` meets. `inserts` is around the inserts that a form lies within in plan, if it does. */
  forms: { form: Form; box: Box; inserts?: { box: Box; rank: number } }[];
}

const isOver = (inner: Box, outer: Box): boolean =>
  inner.min[0] >= outer.min[0] - SKIN &&
  inner.max[0] <= outer.max[0] + SKIN &&
  inner.min[1] >= outer.min[1] - SKIN &&
  inner.max[1] <= outer.max[1] + SKIN;

interface Half {
  half: Instance;
  box: Box;
  inward: Frame;
}

/** The drilling beyond a thread belongs to the part that holds the thread, and must not run on into the next. */
function reachOf(form: Form): Form {
  if (form.kind !== "round" || !form.thread) return form;
  const { mouth, end } = form.thread;
  const widest = Math.max(...form.profile.map(([diameter]) => diameter));
  return { ...form, profile: [Math.min(mouth, end), Math.max(mouth, end)].map((z) => [widest, z]) };
}

function pocketSourceOf(instance: Instance, halves: Half[], rings: Instance[]): PocketSource {
  const forms = roomOf(instance, rings).map((form) => {
    const reach = formBox(reachOf(form));
    const box = placeBox(instance.frame, reach);
    const around = halves.filter(
      (each) =>
        !instance.half &&
        isOver(box, each.box) &&
        isOver(placeBox(compose(each.inward, instance.frame), reach), each.half.shape.box),
    );
    const rank = Math.min(...around.map(({ half }) => half.rank));
    return {
      form: form.thread && isBesideCore(instance, reach, rings) ? { ...form, only: "plates" as const } : form,
      box,
      inserts: around.length > 0 ? { box: unionBox(around.map((each) => each.box)), rank } : undefined,
    };
  });
  return { instance, forms, box: unionBox(forms.map(({ box }) => box)) };
}

const sources = new IdentityMemo<PocketSource>();

/** `all` is the whole mould, of which `instances` may be a few. */
export function pocketSourcesOf(instances: Instance[], all = instances): PocketSource[] {
  const rings = all.filter(({ item }) => item.strips);
  // A stripper plate reaches in between a core's shoulder and its ring.
  const halves = all
    .filter((part) => part.half && part.object.pockets && Math.abs(part.frame.z[2]) > 1 - 1e-9 && !ringOn(part, rings))
    .map((half) => ({ half, box: placeBox(half.frame, half.shape.box), inward: invert(half.frame) }));
  const inputs = [...halves.map(({ half }) => half), ...rings];
  return instances
    .filter(({ shape, object }) => object.pockets && shape.virtual.length > 0)
    .map((instance) => sources.get(instance, inputs, () => pocketSourceOf(instance, halves, rings)));
}

/** The sources that may reach a host. `box` is around it, in its own coordinates. */
export function sourcesNear(host: Instance, box: Box, sources: PocketSource[]): PocketSource[] {
  const { min, max } = placeBox(host.frame, box);
  return sources.filter(
    ({ box: reach, instance }) =>
      reach.min[0] < max[0] &&
      reach.max[0] > min[0] &&
      reach.min[1] < max[1] &&
      reach.max[1] > min[1] &&
      reach.min[2] < max[2] &&
      reach.max[2] > min[2] &&
      cuts(instance, host),
  );
}

/** With the tip of a drill where its floor was. */
function pointed(form: RoundForm, { mouth, end }: ScrewThread): RoundForm {
  const steps = end > mouth ? form.profile : form.profile.toReversed();
  const [drill, floor] = steps[steps.length - 1];
  const shoulder = floor - Math.sign(end - mouth) * pointLength(drill);
  if (drill !== steps[steps.length - 2][0] || drill > LARGEST_DRILL) return form;
  const profile: Point2[] = [...steps.slice(0, -1), [drill, shoulder], [TIP, floor]];
  return { ...form, profile: end > mouth ? profile : profile.reverse() };
}

/** A thread's hole ends in a drill's point. One that would leave a skin at the far face of a plate goes through it. */
function ended(form: Form, frame: Frame, { min, max }: Box, isPlate: boolean): Form {
  if (form.kind !== "round" || !form.thread || form.thread.isBottoming) return form;
  const { mouth, end } = form.thread;
  const placed = form.frame ? compose(frame, form.frame) : frame;
  const axis = placed.z.findIndex((share) => Math.abs(share) > 1 - 1e-9);
  if (axis < 0) return pointed(form, form.thread);
  const face = placed.z[axis] * (end - mouth) > 0 ? max[axis] : min[axis];
  const through = Math.abs(face - placed.origin[axis] - placed.z[axis] * mouth);
  const depth = Math.max(...form.profile.map(([, z]) => Math.sign(end - mouth) * (z - mouth)));
  if (isPlate && through - depth < THINNEST_FLOOR) return drilledTo(form, form.thread, through);
  return through > depth + SKIN ? pointed(form, form.thread) : form;
}

/** The forms of a source that reach a host. `placed` is around the host, in mould coordinates. */
export function formsCutting({ instance, forms, box }: PocketSource, host: Instance, placed: Box): Form[] {
  if (!cuts(instance, host) || !boxesOverlap(box, placed, SKIN)) return [];
  const role = host.half ?? "plates";
  const isFor = ({ only = role }: Form) => only === role || only === host.role;
  // Inside the inserts there is no plate to cut, though the boxes of A and B reach there.
  const isIdle = ({ box, inserts }: PocketSource["forms"][number]) =>
    inserts !== undefined &&
    inserts.rank > host.rank &&
    Math.max(box.min[2], placed.min[2]) >= inserts.box.min[2] - SKIN &&
    Math.min(box.max[2], placed.max[2]) <= inserts.box.max[2] + SKIN;
  return forms
    .filter((each) => isFor(each.form) && boxesOverlap(each.box, placed, SKIN) && !isIdle(each))
    .map(({ form }) => ended(form, instance.frame, placed, role === "plates"));
}
