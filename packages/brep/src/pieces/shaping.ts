import type { Drape } from "@toolroom/geometry";
import { type Box, type Form, type Frame, IDENTITY, type Pocket, type Point2 } from "@toolroom/model";
import type { StoredShape } from "../stored.ts";

/** How an exact solid is made, as plain data that another thread can be given. */
export type Shaping =
  | { kind: "stored"; shape: StoredShape }
  | ({ kind: "form" } & Pocket)
  | { kind: "draped"; drape: Drape }
  /** An outline of many short sides, which stand for lines and arcs, extruded along Z. */
  | { kind: "upright"; outline: Point2[]; from: number; to: number }
  | { kind: "moved"; of: Shaping; frame: Frame }
  | { kind: "cut" | "fuse" | "common"; of: Shaping; tools: Shaping[] }
  /** A pin, up to where it leaves `steel`. `frame` places that steel, and `within` holds the pin in the steel's coordinates. */
  | { kind: "trimmed"; of: Shaping; steel: Shaping; frame: Frame; within: Box };

export const pocketShaping = ({ form, frame }: Pocket): Shaping => ({ kind: "form", form, frame });

export const cutShaping = (of: Shaping, tools: Shaping[]): Shaping =>
  tools.length === 0 ? of : of.kind === "cut" ? { ...of, tools: [...of.tools, ...tools] } : { kind: "cut", of, tools };

/** Forms in order, each added to `start` or cut from it. */
export function formsShaping(
  forms: Form[],
  start?: Shaping,
  own = (form: Form) => pocketShaping({ form, frame: IDENTITY }),
): Shaping {
  return forms
    .slice(start ? 0 : 1)
    .reduce<Shaping>(
      (of, form) => (form.cut ? cutShaping(of, [own(form)]) : { kind: "fuse", of, tools: [own(form)] }),
      start ?? own(forms[0]),
    );
}
