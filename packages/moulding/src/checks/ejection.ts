import { boxSize, type Finding } from "@toolroom/model";
import { realBox } from "../plan-box.ts";
import { axisPoint, type Check, insertOf, mm, ofCategory } from "./check.ts";

/** A pin may stand this far below the core's face before it leaves a boss that shows. */
const FLUSH = 0.05;
/** Pins that are all within this share of the product's width from one edge push it askew. */
const ONE_SIDE = 1 / 3;

/** Each pin must push on the product. */
export const ejectorSeats: Check = (assembly) => {
  const { impression } = assembly;
  const core = insertOf(assembly, "core");
  if (!core || !impression) return [];
  const pins = ofCategory(assembly, "ejector-pin");
  if (pins.length === 0) {
    const message = "No ejector pin pushes the product off the core. Add one under a flat face or a rim.";
    return assembly.faults.size > 0 ? [] : [{ severity: "error", code: "ejection", message, parts: [core.id] }];
  }
  const contoured: string[] = [];
  const findings = pins.flatMap((pin): Finding[] => {
    const { at, local } = axisPoint(pin, pin.shape.box.max[2], core);
    const found = (severity: Finding["severity"], text: string): Finding[] => [
      { severity, code: "ejection", message: `${pin.name} ${text}`, parts: [pin.id], at },
    ];
    const diameter = assembly.value(pin.object.id, "d") ?? 0;
    const { onProduct, low, high } = impression.probe("core", local[0], local[1], diameter);
    if (!impression.probe("core", local[0], local[1], 0).onProduct)
      return found(
        "error",
        `is not under the product, so its Ø${mm(diameter)} tip bears on the cavity's steel. Move it.`,
      );
    if (!onProduct)
      return found(
        "warning",
        `is only partly under the product: the rest of its Ø${mm(diameter)} tip meets steel. Move it in.`,
      );
    if (high - low > diameter)
      return found("warning", `straddles a step of ${mm(high - low)}, which leaves it a thin blade of a tip. Move it.`);
    if (high - local[2] > FLUSH)
      return found(
        "warning",
        `ends ${mm(high - local[2])} below the core's face and will leave a boss. Reset its length.`,
      );
    if (high - low > FLUSH) contoured.push(pin.id);
    return [];
  });
  const places = pins.map((pin) => axisPoint(pin, 0, core).local);
  const { min, max } = impression.box;
  const isLopsided = [0, 1].some((k) => {
    const shares = places.map((place) => (place[k] - min[k]) / (max[k] - min[k]));
    return Math.max(...shares) < ONE_SIDE || Math.min(...shares) > 1 - ONE_SIDE;
  });
  if (isLopsided)
    findings.push({
      severity: "warning",
      code: "ejection",
      message: "The ejector pins all push one side of the product, which will tilt on the core. Add one opposite.",
      parts: pins.map(({ id }) => id),
    });
  if (contoured.length > 0) {
    const who =
      contoured.length === 1
        ? "1 ejector pin has a contoured tip"
        : `${contoured.length} ejector pins have contoured tips`;
    findings.push({
      severity: "note",
      code: "ejection",
      message: `${who}. Key the heads so that they cannot turn.`,
      parts: contoured,
    });
  }
  return findings;
};

/** The ejector plates must have room to push the product clear of the core. */
export const ejectorStroke: Check = (assembly) => {
  const roleOf = (parent: string | undefined) => {
    const group = assembly.object(parent ?? "");
    return group?.type === "group" ? group.role : undefined;
  };
  const plates = (role: string) => ofCategory(assembly, "plate").filter(({ object }) => roleOf(object.parent) === role);
  const [front] = plates("ejection").sort((a, b) => realBox(b).max[2] - realBox(a).max[2]);
  if (!front || !assembly.impression || !insertOf(assembly, "core")) return [];
  const { min, max } = realBox(front);
  const ahead = plates("moving")
    .map(realBox)
    .filter((box) => box.min[2] > min[2] && box.min[0] < max[0] && box.max[0] > min[0]);
  const room = Math.min(...ahead.map((box) => box.min[2])) - max[2];
  const needed = boxSize(assembly.impression.box)[2];
  if (room >= needed) return [];
  const message = `The ejector plates can travel ${mm(Math.max(0, room))}, and the product is ${mm(needed)} deep. Make the risers at least ${mm(Math.ceil(needed - room))} taller.`;
  return [{ severity: "error", code: "stroke", message, parts: [front.id] }];
};
