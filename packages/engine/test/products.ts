import { writeStl } from "@toolroom/formats";
import { toMesh, withKernel } from "@toolroom/geometry";
import "./workbench.ts";

const productFile = (make) => ({
  fileName: "product.stl",
  bytes: writeStl(withKernel(({ Manifold }) => toMesh(make(Manifold)))),
});

/** An open box with drafted walls of 2 mm, upside down on the parting. */
const shell = (Manifold, width, length, height) => {
  const body = (inset, floor) =>
    Manifold.hull(
      [floor, height - inset].flatMap((z) =>
        [-1, 1].flatMap((x) =>
          [-1, 1].map((y) => [x * (width / 2 - inset - z / 30), y * (length / 2 - inset - z / 30), z]),
        ),
      ),
    );
  return body(0, 0).subtract(body(2, -1));
};

/** 28 × 40 × 8, with a Ø8 hole in its roof at Y = 10. */
export const tray = productFile((Manifold) =>
  shell(Manifold, 28, 40, 8).subtract(Manifold.cylinder(10, 4, 4.4, 24).translate(0, 10, 0)),
);

export const lid = productFile((Manifold) => shell(Manifold, 44, 46, 10));

/** Small enough for several to share an insert. */
export const cap = productFile((Manifold) => shell(Manifold, 16, 18, 5));

/** Its cavity's pocket is over 200 mm deep. */
export const vase = productFile((Manifold) => shell(Manifold, 40, 40, 190));

/** Deep enough for baffles. */
export const tub = productFile((Manifold) => shell(Manifold, 70, 80, 50));

/** 28 × 40 × 12, with an arch 5 high and 24 long in each long wall: level in the +X wall, and round in the other. */
export const bridge = productFile((Manifold) =>
  shell(Manifold, 28, 40, 12)
    .subtract(Manifold.cube([6, 24, 6]).translate(10, -12, -1))
    .subtract(Manifold.cylinder(6, 25, 25, 360).rotate(0, 90, 0).translate(-16, 0, -20)),
);
