import { Assembly } from "@toolroom/assembly";
import { loadCatalog } from "@toolroom/catalog";
import { initDocument, readDesign, setProduct } from "@toolroom/document";
import { loadKernel, meshBox, meshVolume, verticalRays } from "@toolroom/geometry";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { groupUndercuts } from "../src/side-actions/groups.ts";
import { fitting, planSideActions } from "../src/side-actions/propose.ts";
import { stripLoneOnes, stripTheRest } from "../src/side-actions/ways/stripping.ts";
import { findParting, plainHalves, splitBlock } from "../src/split/split-product.ts";
import { model } from "./split/products.ts";

await loadKernel();
const [catalog, doc] = [loadCatalog(), new Y.Doc()];
initDocument(doc, "Mending");
setProduct(doc, catalog, { asset: "0".repeat(64), fileName: "product.stl" });
const assembly = new Assembly(readDesign(doc), catalog);

const box = (solids, size, at) => solids.cube(size).translate(at);
const prism = (solids, outline, from, to, place) =>
  solids.hull([from, to].flatMap((along) => outline.map(([u, v]) => place(u, v, along))));

/** `faultsWith` splits the whole block, as the build does, and gives the rules of what is the mould's to mend. */
function plan(build) {
  const mesh = model(build);
  const [{ min, max }, parting] = [meshBox(mesh), findParting(mesh)];
  const block = { min: [-50, -50, min[2] - 25], max: [50, 50, max[2] + 25] };
  const positions = planSideActions(assembly, { min, max }, block, parting).planned.map(({ position }) => position);
  const fit = fitting(assembly, { min, max }, block);
  const splitWith = (some) => splitBlock(parting, block, some.map(fit));
  const faultsWith = (some) => splitWith(some).findings.flatMap(({ rule, about }) => (about ? [] : rule));
  return { positions, splitWith, faultsWith };
}

test("the letters of a word share one slide", () => {
  const { positions, faultsWith } = plan((solids) =>
    solids.difference([
      box(solids, [30, 30, 12], [-15, -15, 0]),
      ...[-9, -3, 3].map((y) => box(solids, [0.4, 3, 4], [14.6, y, 4])),
    ]),
  );
  expect([positions, faultsWith(positions)]).toMatchObject([[{ drive: "slide", bearing: 0 }], []]);
});

test.each([
  ["waits for the slide that frees a window beside it", 3, 2],
  ["is stripped at once if the window is far off", 12, 1],
])("a dimple that could be stripped %s", (_, y, waiting) => {
  const dimple = [
    [17.9, 2],
    [18.3, 3],
    [17.9, 4],
  ];
  const impression = model((solids) =>
    solids.difference([
      box(solids, [40, 60, 25], [-20, -30, 0]),
      box(solids, [36, 56, 23], [-18, -28, 0]),
      box(solids, [4, 4, 4], [17, -4, 2]),
      prism(solids, dimple, y, y + 4, (x, z, along) => [x, along, z]),
    ]),
  );
  const parting = findParting(impression);
  const halves = plainHalves(parting, { min: [-40, -50, -20], max: [40, 50, 45] });
  const planning = { site: { impression }, halves, assembly };
  const after = stripLoneOnes(planning, { left: groupUndercuts(parting.undercuts), planned: [], objects: [] });
  expect([after.left.length, stripTheRest(planning, after).left.length]).toEqual([waiting, 1]);
});

test("a slide keeps clear of a rib, behind whose sloping end it would leave the core a knife edge", () => {
  const rib = [
    [-14, 0.1],
    [-14, -0.4],
    [-5, -0.4],
    [-3, 0.1],
  ];
  const { positions, faultsWith } = plan((solids) =>
    solids.union([
      box(solids, [30, 30, 2], [-15, -15, 0]),
      box(solids, [1.5, 4, 3], [7, -2, -3]),
      box(solids, [1, 4, 1], [8.5, -2, -3]),
      prism(solids, rib, 13, 14, (y, z, along) => [along, y, z]),
    ]),
  );
  expect([positions, faultsWith(positions)]).toMatchObject([[{ drive: "slide", bearing: 0 }], []]);
  expect(faultsWith([{ ...positions[0], across: 0, width: 8 }])).toEqual(["feather-edge"]);
});

/** Two fingers that lean together, 6 mm long, on the cavity's side of a plate. They close in by `taper` towards +X. */
const clip = (solids, x, taper) =>
  solids.union([
    box(solids, [40, 30, 2], [-20, -15, 0]),
    ...[-1, 1].map((side) =>
      solids.hull(
        [0, 6].flatMap((along) =>
          [
            [2.8, 1.9],
            [4.8, 1.9],
            [1.3, 7],
            [2.3, 7],
          ].map(([y, z]) => [x + along, side * (y - (taper * along) / 6), z]),
        ),
      ),
    ),
  ]);

test("a clip gets a lifter that leaves the way that it is drafted, with its tip flush with the fingers", () => {
  const { positions, faultsWith } = plan((solids) =>
    clip(solids, 12, 0.13).add(box(solids, [2, 30, 9], [-20, -15, 0])),
  );
  expect(faultsWith(positions)).toEqual([]);
  expect(positions).toMatchObject([{ drive: "lifter", bearing: 180, fixed: 1 }]);
});

test("a groove under a floor with windows gets a collapsing core, whose wedge forms the hole in that floor", () => {
  const round = (solids, radius, from, to, x = 0) =>
    solids.cylinder(to - from, radius, radius, 24).translate([x, 0, from]);
  const { positions, splitWith, faultsWith } = plan((solids) =>
    solids.difference([
      round(solids, 14, 0, 24),
      round(solids, 10, 0, 8),
      round(solids, 11.2, 4, 8),
      round(solids, 10, 16, 24),
      round(solids, 1.2, 0, 13),
      ...[-6, 6].map((x) => solids.cylinder(8, 2, 2.3, 12).translate([x, 0, 8])),
    ]),
  );
  expect(positions.map(({ drive }) => drive)).toEqual([...Array(6).fill("segment"), "wedge"]);
  expect(faultsWith(positions)).toEqual([]);
  const { sideCores, undercuts } = splitWith(positions);
  expect(verticalRays(sideCores[6].mesh)(0.3, 0.2).at(-1)[1]).toBeCloseTo(13, 3);
  expect(undercuts.reduce((sum, mesh) => sum + meshVolume(mesh), 0)).toBeLessThan(0.25);
});
