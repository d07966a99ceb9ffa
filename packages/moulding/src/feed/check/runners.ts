import type { Assembly, Instance } from "@toolroom/assembly";
import {
  defineRules,
  dot,
  type Facts,
  type Finding,
  formBox,
  ID,
  localPoint,
  placePoint,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { type Check, mm, oncePerObject } from "../../checks/check.ts";
import { approach, placeBore, pointIn } from "../../cooling/bore.ts";
import { isInside } from "../../cooling/network.ts";
import type { Laid } from "../laying.ts";

/** mm between the places where a channel is looked at. */
const PITCH = 2;

/** Points along a channel's own X, at its own Z = 0, in mould coordinates. */
function along({ frame }: Instance, from: number, to: number, y: number): Vec3[] {
  const steps = Math.ceil((to - from) / PITCH);
  return Array.from({ length: steps + 1 }, (_, i) => placePoint(frame, [from + ((to - from) * i) / steps, y, 0]));
}

type Hindered = Facts<never, { isVent: boolean; by: number }>;

const hindered = defineRules("error", ({ isVent }) => (isVent ? "vent" : "melt-path"), {
  "off-parting": ({ name, by, isVent }: Hindered) =>
    isVent
      ? `${name} lies up to ${mm(by)} off the parting surface, and digs into the shut-off or misses it. Press Design again, or delete it and use Add a vent.`
      : `${name} lies ${mm(by)} off the parting surface, where it cannot be cut or ejected. Mate it to the core insert's parting, within one cavity.`,
  "turned-over": ({ name }: Hindered) => `${name} is turned over, and cuts nothing. Delete it and use Add a vent.`,
  "over-impression": ({ name }: Hindered) =>
    `${name} passes over the impression or a side action, where the halves do not meet. Move it along the edge.`,
  "crosses-step": ({ name, by }: Hindered) =>
    `${name} crosses a step of ${mm(by)} in the parting surface, and would open that shut-off. Move it along the edge.`,
  "uneven-land": ({ name }: Hindered) =>
    `${name} has its land across a corner of the parting surface, where no depth can be held. Move it along the edge.`,
});

const leak = defineRules("error", "melt-leak", {
  "leaves-inserts": ({ name, gap }: Facts<"gap">) =>
    `${name} leaves the inserts, and will flash into the ${mm(gap)} between the plates. Enlarge the runner inserts.`,
  "runners-close": ({ name, other, steel }: Facts<"steel">) =>
    `${name} and ${other} leave only ${mm(steel)} of steel between them. Widen the runner lane.`,
  "runners-merge": ({ name, other }: Facts<"steel">) =>
    `${name} and ${other} run together, which unbalances the cavities. Widen the runner lane.`,
});

/** Buried in one half, a runner cannot be ejected and a vent cannot be ground; cut through a shut-off, either flashes. */
export const channelsOnParting = (laid: Laid[]): Finding[] =>
  oncePerObject(
    laid.flatMap(({ part, fault }): Finding[] => {
      if (!fault) return [];
      const [isVent, { rule, by, at }] = [part.item.fills === "air", fault];
      return [hindered(rule, [part], by > 0 ? { off: by } : {}, { isVent, by, at })];
    }),
  );

/** A runner on the main parting must stay between inserts, since the plates stand apart. */
export function runnersSealed(assembly: Assembly, laid: Laid[]): Finding[] {
  const lands = assembly.instances.filter(({ item, role }) => role === "insert" && !item.cutFrom);
  const gap = assembly.value(ID.base, "gap") ?? 0;
  const isOn = (point: Vec3) => (land: Instance) => {
    const [x, y] = localPoint(land.frame, point);
    return land.shape.real.some((form) => {
      const box = formBox(form);
      return form.kind === "round"
        ? Math.hypot(x - form.x, y - form.y) <= box.max[0] - form.x + 0.01
        : isInside(box, [x, y, box.min[2]], -0.01);
    });
  };
  return oncePerObject(
    laid.flatMap(({ part }): Finding[] => {
      const [from, to, offset = 0] = assembly.values(part.object.id, "start", "end", "offset");
      if (gap === 0 || part.role !== "runner" || from === undefined || to === undefined) return [];
      const at = along(part, from, to, offset).find((point) => !lands.some(isOn(point)));
      return at ? [leak("leaves-inserts", [part], { gap }, { at })] : [];
    }),
  );
}

/** mm of steel between runners that lie side by side. */
const LEAST_WEB = 2;

/** Runners that run together feed the nearer cavities first, which unbalances the layout. */
export const runnersApart: Check = (assembly) => {
  const runners = assembly.byRole("runner").flatMap((part) => {
    const [start, end, offset = 0, d = 0] = assembly.values(part.object.id, "start", "end", "offset", "d");
    if (start === undefined || end === undefined) return [];
    const radius = part.object.variant === "trapezoid" ? 0.596 * d : d / 2;
    return { part, bore: placeBore(part.frame, { from: [start, offset, 0], to: [end, offset, 0], radius }) };
  });
  return oncePerObject(
    runners.flatMap((a, i) =>
      runners.slice(i + 1).flatMap((b): Finding[] => {
        if (Math.abs(dot(a.part.frame.x, b.part.frame.x)) < 0.999) return [];
        const { distance, depths } = approach(a.bore, b.bore);
        const aside = Math.abs(dot(subtract(b.bore.from, a.bore.from), a.part.frame.y));
        const steel = distance - a.bore.radius - b.bore.radius;
        // Those in one line are the two arms of a fork.
        if (aside < 0.01 || steel >= LEAST_WEB) return [];
        const where = { at: pointIn(a.bore, depths[0]), excess: LEAST_WEB - steel };
        return [leak(steel > 0 ? "runners-close" : "runners-merge", [a.part, b.part], { steel }, where)];
      }),
    ),
  );
};
