import { model } from "../../packages/moulding/test/split/products.ts";

/** 40 × 50 × 24 with upright walls 2 thick, open below: a window towards −X, a catch inside +Y, and two holes in its top. */
export const housing = () =>
  model((solids) =>
    solids
      .difference([
        solids.cube([40, 50, 24]).translate([-20, -25, 0]),
        solids.cube([36, 46, 22]).translate([-18, -23, 0]),
        solids.cube([6, 10, 5]).translate([-22, 0, 7]),
        solids.cube([10, 10, 30]).translate([4, 6, 0]),
        solids.cube([10, 10, 30]).translate([-14, -16, 0]),
      ])
      .add(solids.cube([8, 2.2, 2]).translate([-16, 21.8, 2])),
  );
