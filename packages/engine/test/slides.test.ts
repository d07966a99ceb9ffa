import { addObject, applyProposal, readDesign, setField } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { findFaces } from "@toolroom/geometry";
import { distance, PRODUCT_ID, ProductFaces, picksOf } from "@toolroom/model";
import { expect, test } from "vitest";
import { model } from "../../moulding/test/split/products.ts";
import { buildFolder } from "../src/index.ts";
import { engine, errors, mould } from "./workbench.ts";

const moulded = (mesh) => mould({ bytes: writeStl(mesh), fileName: "part.stl" }, undefined, { pull: [0, 0, 1] });
const messages = (build) => errors(build).map(({ message }) => message);
const actionsOf = (build) => buildFolder(build, engine.mesh, []).report.split.actions;
const idOf = (build, category) => build.parts.find((part) => part.category === category).object;

test("a spout 30° off square is cored along its axis, by a cylinder in the fixed half", async () => {
  const cup = model((solids) => {
    const spout = (radius, length) =>
      solids.cylinder(length, radius, radius, 24).translate([0, 0, 8]).rotate([0, 60, 0]).translate([0, 0, 5]);
    return solids.difference([
      solids.cube([24, 24, 24]).translate([-12, -12, 0]).add(spout(5, 16)),
      solids.cube([20, 20, 22]).translate([-10, -10, 0]),
      spout(3, 18),
    ]);
  });
  const { doc, build } = await moulded(cup);
  const built = await build();
  expect(messages(built)).toEqual([]);
  const [{ direction, half }, ...others] = actionsOf(built);
  expect([direction[2], half, others]).toEqual([expect.closeTo(0.5, 3), "fixed", []]);
  expect(built.motion.keys[1].stage).toBe("The cylinders draw their cores");
  expect(built.bom.map(({ category }) => category)).toEqual(expect.arrayContaining(["cylinder", "core-pin"]));

  setField(doc, built.products[0].split.actions[0].part, "params.loaded", "200");
  expect(messages(await build())).toEqual([
    expect.stringMatching(/holds 2.8 kN at 14 MPa of oil. Choose a larger bore/),
  ]);
});

test("picked faces go to one slide with the drive that is asked for, and a wish that cannot be met is told", async () => {
  const box = model((solids) =>
    solids.difference([
      solids.cube([30, 40, 14]),
      solids.cube([26, 36, 12]).translate([2, 2, 0]),
      solids.cube([4, 6, 4]).translate([27, 8, 4]),
    ]),
  );
  const { doc, build, assembly } = await moulded(box);
  const headOf = (built) => (key) => assembly(built).value(built.products[0].split.actions[0].part, key);
  expect(headOf(await build())("width")).toBeLessThan(12);

  const product = new ProductFaces(box, findFaces(box));
  const wall = product.faces.findIndex(
    ({ box }) => distance(box.min, [30, 0, 0]) + distance(box.max, [30, 40, 14]) < 1e-3,
  );
  const picks = picksOf([product.pickFace(wall)]);
  const id = addObject(doc, {
    type: "feature",
    kind: "side_action",
    name: "Wall",
    parent: PRODUCT_ID,
    picks,
    choices: { by: "cam" },
  });
  const designed = async () => {
    applyProposal(doc, await engine.propose(readDesign(doc), async () => writeStl(box)));
    return build();
  };
  const cammed = await designed();
  expect(cammed.findings.filter(({ severity, code }) => severity === "error" || code === "side-action")).toEqual([]);
  expect(actionsOf(cammed)).toHaveLength(1);
  expect(headOf(cammed)("width")).toBeGreaterThan(40);
  // The slide waits while the cam's shank rises by its delay of 5 mm.
  const { path } = cammed.motion.bodies.find(({ parts }) => parts.includes(actionsOf(cammed)[0].part));
  const { path: opening } = cammed.motion.bodies.find(({ parts }) => parts.includes("a-plate"));
  expect([Math.hypot(...path[1]), opening[1][2] > 5]).toEqual([expect.closeTo(0, 5), true]);

  setField(doc, idOf(cammed, "angle-pin"), "params.thickness", "6");
  setField(doc, actionsOf(cammed)[0].part, "params.gripped", "3000");
  expect(messages(await build())).toEqual([expect.stringMatching(/cam bends by \d+ MPa/)]);

  setField(doc, id, "choices.aim", "given");
  setField(doc, id, "params.bearing", String(headOf(cammed)("bearing") + 90));
  expect((await designed()).findings.map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/^Wall: no such slide forms its faces/),
  );
});
