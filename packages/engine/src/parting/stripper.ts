import { cutShaping, formsShaping, type Shaping } from "@toolroom/brep/pieces";
import { type Kernel, withKernel } from "@toolroom/geometry";
import { boxSize, type Mesh } from "@toolroom/model";
import { punchOf, type Ring } from "@toolroom/moulding";
import { keyOf } from "../cache/cache.ts";
import type { ShapedBlank } from "../steel/part.ts";

/**
 * Parts the core's steel along an upright wall under the product's rim: into what stands inside that wall on a
 * shoulder, and what lies round it, from which the stripper ring is cut.
 */
export function partAtRim(
  half: ShapedBlank,
  product: Mesh,
  { bearing, depth }: Ring,
): Record<"core" | "around", ShapedBlank> {
  const [width, length] = boxSize(half.box).map((mm) => 2 * mm);
  const [from, to] = [-depth, half.box.max[2] + 1];
  const outside = (kernel: Kernel) =>
    kernel.CrossSection.square([width, length], true)
      .subtract(punchOf(kernel, product, bearing))
      .extrude(to - from)
      .translate(0, 0, from);
  const exactOutside = (): Shaping =>
    cutShaping(
      formsShaping([{ kind: "block", x: 0, y: 0, width, length, from, to }]),
      withKernel((kernel) => punchOf(kernel, product, bearing).toPolygons()).map((outline) => ({
        kind: "upright",
        outline,
        from: from - 1,
        to: to + 1,
      })),
    );
  const piece = (kind: "cut" | "common"): ShapedBlank => ({
    key: keyOf(half.key, kind, bearing, depth),
    box: half.box,
    make: (kernel) => half.make(kernel)[kind === "cut" ? "subtract" : "intersect"](outside(kernel)),
    shaping: (split) => ({ kind, of: half.shaping(split), tools: [exactOutside()] }),
  });
  return { core: piece("cut"), around: piece("common") };
}
