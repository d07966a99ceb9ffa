import type { Assembly, Impression } from "@toolroom/assembly";
import { formBox, localPoint, placePoint } from "@toolroom/model";
import { refusing } from "../../impression.ts";
import { insertOf } from "../../queries.ts";

/** mm of steel between an ejector's hole and a mechanism's pocket. */
const WEB = 1;
const IN_THE_WAY = ["bearing-bush", "worm-wheel", "lead-nut", "worm-shaft"].map((item) => `generic/${item}`);

/** The impression less the places where an ejector would pass through the drive of an upright core. */
export function clearOfDrives(impression: Impression, assembly: Assembly): Impression {
  const core = insertOf(assembly, "core");
  const parts = assembly.instances.filter(({ item }) => IN_THE_WAY.includes(item.id));
  if (!core || parts.length === 0) return impression;
  const cores = assembly.instances.filter(({ half }) => half === "core");
  const isInWay = (x: number, y: number, radius: number) =>
    cores.some((insert) =>
      parts.some(({ frame, shape }) => {
        if (Math.abs(frame.z[2]) < 0.999) return false;
        const [u, v] = localPoint(frame, placePoint(insert.frame, [x, y, 0]));
        return shape.virtual.some((form) => {
          const { min, max } = formBox(form);
          if (form.kind === "round" && !form.frame) return Math.hypot(u, v) < max[0] + radius + WEB;
          return Math.hypot(Math.max(0, min[0] - u, u - max[0]), Math.max(0, min[1] - v, v - max[1])) < radius + WEB;
        });
      }),
    );
  return refusing(impression, (x, y, radius, { side }) => side === "core" && isInWay(x, y, radius));
}
