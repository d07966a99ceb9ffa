import { writeStl } from "@toolroom/formats";
import { meshVolume, placeMesh, toSolid, withKernel } from "@toolroom/geometry";
import { add, boxesOverlap, subtract } from "@toolroom/model";
import { expect, test } from "vitest";
import { beadedCap, cover, latchedCover, model } from "../../moulding/test/split/products.ts";
import { buildFolder } from "../src/index.ts";
import { wish } from "./wishes.ts";
import { engine, errors, mould, partOf } from "./workbench.ts";

const moulded = (mesh) => mould({ bytes: writeStl(mesh), fileName: "part.stl" }, undefined, { pull: [0, 0, 1] });
const messages = (build) => errors(build).map(({ message }) => message);
const splitOf = (build) => build.products[0].split;
const trapped = (build) => splitOf(build).undercuts.reduce((sum, hash) => sum + meshVolume(engine.mesh(hash)), 0);

/** Plays the build's motion with booleans, half way through each step, and names what a lifter's parts meet. */
function struck(build) {
  const { bodies, keys } = build.motion;
  const parts = [...build.parts, { ...build.products[0], id: "product" }];
  return withKernel((kernel) => {
    const solids = parts.map(({ mesh, frame }) => toSolid(kernel, placeMesh(engine.mesh(mesh), frame)));
    const paths = parts.map(({ id }) => bodies.find((body) => body.parts.includes(id)).path);
    return keys.slice(1, -1).flatMap((_, key) => {
      const shifts = paths.map((path) => add(path[key], path[key + 1]).map((mm) => mm / 2));
      const boxes = solids.map((solid, i) => {
        const { min, max } = solid.boundingBox();
        return { min: add(min, shifts[i]), max: add(max, shifts[i]) };
      });
      return parts.flatMap((a, i) =>
        parts.flatMap((b, j) => {
          if (
            !/^(lifter|loose|inner)-/.test(a.id) ||
            `${shifts[i]}` === `${shifts[j]}` ||
            !boxesOverlap(boxes[i], boxes[j], 0.05)
          )
            return [];
          const shared = solids[i].translate(subtract(shifts[i], shifts[j])).intersect(solids[j]).decompose();
          return shared.some((piece) => (2 * piece.volume()) / piece.surfaceArea() > 0.03) ? `${a.id} ${b.id}` : [];
        }),
      );
    });
  });
}

/** It hangs from the ceiling at X, Y, and its barb points to +X before it is turned. */
const hook = (solids, x, y, turn) =>
  solids
    .cube([1.2, 3, 6.5])
    .add(
      solids.hull(
        [0, 3].flatMap((y) => [
          [0, y, 0],
          [2, y, 0],
          [2, y, 0.9],
          [0, y, 1.6],
        ]),
      ),
    )
    .translate([-1.2, -1.5, 12])
    .rotate([0, 0, turn])
    .translate([x, y, 0]);

test("hooks back to back share a lifter, one before a rib gets a slim one, one under a slope a sinking one, and none collide", async () => {
  const product = cover((shell, solids) =>
    solids.union([
      shell,
      hook(solids, 2.5, -20, 0),
      hook(solids, -2.5, -20, 180),
      ...[-2, 0, 2].map((y) => hook(solids, -8, y, 0)),
      solids.cube([1, 10, 3]).translate([-3, -5, 15.5]),
      ...[18, 20, 22].map((y) => hook(solids, -8, y, 0)),
      solids.hull(
        [14, 26].flatMap((y) => [
          [-8.5, y, 18],
          [-8.5, y, 18.5],
          [12, y, 18.5],
          [12, y, 18 - 20.5 * Math.tan(0.2)],
        ]),
      ),
    ]),
  );
  const { build, assembly, set } = await moulded(product);
  const built = await build();
  expect([messages(built), trapped(built) < 0.1]).toEqual([[], true]);
  const { actions } = splitOf(built);
  const value = (part, key) => assembly(built).value(part, key);
  expect(actions.map(({ part }) => partOf(built, part).category)).toEqual(Array(3).fill("lifter"));
  expect(struck(built)).toEqual([]);
  const sinking = actions.filter(({ direction }) => direction[2] !== 0);
  expect(sinking.map(({ direction }) => -Math.asin(direction[2]))).toEqual([expect.closeTo(0.2, 1)]);

  const [{ part }] = actions.toSorted((a, b) => value(a.part, "thickness") - value(b.part, "thickness"));
  expect(value(part, "thickness")).toBeLessThan(4);
  set(part, "thickness", 1.5);
  set(part, "blade", 1);
  expect((await build()).findings.map(({ rule }) => rule)).toContain("blade-bends");
});

test("a blind hole in a pocket of the cavity's side gets a lifter in the fixed half, on a cylinder", async () => {
  const product = model((solids) =>
    solids.difference([
      solids.cylinder(10, 30, 29.5, 4),
      solids.cylinder(5, 17, 16.8, 4).translate([0, 0, -1]),
      solids.cube([14, 8, 4.5]).translate([2, -4, 5.5]),
      solids.cube([2, 2, 1.5]).translate([15.5, -1, 7]),
    ]),
  );
  const built = await (await moulded(product)).build();
  expect([messages(built), trapped(built) < 0.1]).toEqual([[], true]);
  expect(buildFolder(built, engine.mesh, []).report.split.actions.map(({ half }) => half)).toEqual(["fixed"]);
  expect(built.bom.map(({ name }) => name)).toContain("Cartridge cylinder");
  expect(struck(built)).toEqual([]);
});

test("a recess with a rib close over it gets an inner slide, which a cam draws into the core", async () => {
  const product = cover((shell, solids) =>
    shell
      .add(solids.cube([20, 1.2, 3.5]).translate([-10, -26.5, 15]))
      .subtract(solids.cube([5, 2, 2]).translate([-2.5, -28.7, 8])),
  );
  const { build, set } = await moulded(product);
  const built = await build();
  expect([messages(built), trapped(built) < 0.1]).toEqual([[], true]);
  expect(splitOf(built).actions.map(({ part }) => part)).toEqual(["inner-1"]);
  expect(struck(built)).toEqual([]);
  set("inner-1", "thickness", 1);
  expect(messages(await build())).toContainEqual(expect.stringMatching(/the melt bends its cam/));
});

test("a cap's groove is stripped: the core has its steel, the report keeps that apart, and the ejectors push harder", async () => {
  const { doc, build } = await moulded(beadedCap(0.25));
  const built = await build();
  expect([messages(built), splitOf(built).actions]).toEqual([[], []]);
  const { core, stripping } = splitOf(built);
  const [whole, rest, bead] = [core, stripping.core, stripping.pieces[0].mesh].map((hash) =>
    meshVolume(engine.mesh(hash)),
  );
  expect((whole - rest) / bead).toBeCloseTo(1, 1);
  expect(buildFolder(built, engine.mesh, []).report.split.stripped).toEqual([
    { file: "split/stripped-1.stl", strain: expect.closeTo(0.25 / 14, 2) },
  ]);
  const forceOf = ({ calculations }) => calculations.find(({ id }) => id === "ejection-force").value;

  wish(doc, "a mechanism", [15.45, 0, 3], [1, 0, 0], 24);
  const refused = await build();
  expect(errors(refused).map(({ code }) => code)).toEqual(["undercut"]);
  expect(1000 * (forceOf(built) - forceOf(refused))).toBeCloseTo(stripping.pieces[0].force, 0);
});

test("a loose insert is made only where a person asks for one, and leaves with the product", async () => {
  const { doc, build, propose } = await moulded(latchedCover());
  wish(doc, "a loose insert", [0, -29.93, 4], [0, -1, 0], 790);
  expect((await build()).findings.map(({ rule }) => rule)).toContain("no-loose-insert");
  await propose();
  const built = await build();
  expect([messages(built), trapped(built) < 0.1]).toEqual([[], true]);
  const loose = built.parts.filter(({ category }) => category === "lifter");
  expect(loose.map(({ name }) => name)).toEqual(["Loose insert 1", "Loose insert 1 pin"]);
  expect(built.motion.bodies.find(({ parts }) => parts.includes("product")).parts).toContain(loose[0].id);
  expect(struck(built)).toEqual([]);
});
