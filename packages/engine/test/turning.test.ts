import { addObject, deleteObjects } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { findFaces, meshVolume } from "@toolroom/geometry";
import { dot, localPoint, ProductFaces, picksOf, poseAt } from "@toolroom/model";
import { expect, test } from "vitest";
import { cap, made, rod, rounded } from "../../moulding/test/screws.ts";
import { buildFolder } from "../src/index.ts";
import { engine, errors, mould, partOf, solidOf } from "./workbench.ts";

const moulded = (mesh, pull = [0, 0, 1], layout = {}) =>
  mould({ bytes: writeStl(mesh), fileName: "part.stl" }, undefined, { pull, ...layout });
const messages = (build) => errors(build).map(({ message }) => message);
const rules = (build) => errors(build).map(({ rule }) => rule);
const actionsOf = (build) => buildFolder(build, engine.mesh, []).report.split.actions;
const trapped = ({ products: [{ split }] }) =>
  split.undercuts.reduce((sum, hash) => sum + meshVolume(engine.mesh(hash)), 0);
const countOf = (build, name) =>
  build.bom.filter((line) => name.test(line.name)).reduce((sum, line) => sum + line.quantity, 0);
const idOf = (build, ending) => build.parts.find(({ object }) => object.endsWith(ending)).id;
const SHRUNK = 1.005;

test("two left-hand caps get unscrewing cores, which are checked as people change them", async () => {
  const { build, set, doc } = await moulded(cap({ lead: -3, sides: 40 }), [0, 0, 1], { cavities: 2 });
  const built = await build();
  expect([messages(built), trapped(built) < 0.5]).toEqual([[], true]);
  const [{ direction, travel, turn, half }] = actionsOf(built);
  expect(built.base.width).toBeLessThanOrEqual(300);
  expect([direction, half, travel > 8 && travel < 11]).toEqual([[0, 0, -1], "moving", true]);
  expect(turn.pitch).toBeCloseTo(-3 * SHRUNK, 2);
  expect([/wheel/, /Lead nut/].map((name) => countOf(built, name))).toEqual([2, 2]);
  expect(built.bom.find(({ name }) => name === "Lead nut").code).toMatch(/lead 3.01\d* LH/);

  // The ejector goes right through the core, which is back by its travel before that ejector moves.
  const core = idOf(built, "-core");
  const { ray, box } = solidOf(built, core);
  expect(ray((box.min[0] + box.max[0]) / 2, (box.min[1] + box.max[1]) / 2)).toEqual([]);
  const { at } = built.motion.keys.find(({ stage }) => stage === "The cores unscrew");
  const [moved, pin] = [core, idOf(built, "1-ejector")].map((id) => {
    const { frame } = partOf(built, id);
    return localPoint(frame, poseAt(built.motion, at).place(id, frame).origin)[2];
  });
  expect([moved, pin]).toEqual([expect.closeTo(-travel), 0]);

  // A left-hand thread is undone anticlockwise, as seen from the cavity.
  const { frame } = partOf(built, core);
  const { x } = poseAt(built.motion, at).place(core, frame);
  const angle = (2 * Math.PI * travel) / -turn.pitch;
  expect([dot(x, frame.x), dot(x, frame.y)]).toEqual(
    [Math.cos(angle), Math.sin(angle)].map((share) => expect.closeTo(share)),
  );

  for (const [key, value] of Object.entries({ lead: 3, travel: 4, d: 8 })) set(partOf(built, core).object, key, value);
  deleteObjects(doc, [idOf(built, "-motor")]);
  expect(rules(await build())).toEqual(
    expect.arrayContaining(["tears-as-it-turns", "still-screwed-in", "wrong-nut", "shaft-twists", "no-drive"]),
  );
});

test("a smooth cap gets a collapsing core, since it would turn with the unscrewing one that a person may choose", async () => {
  const mesh = cap({ flats: 48 });
  const { build, propose, doc } = await moulded(mesh);
  const built = await build();
  expect([messages(built), trapped(built) < 0.5]).toEqual([[], true]);
  const travels = actionsOf(built).map(({ travel }) => travel);
  // Each goes in by more than the thread is deep, and the narrow ones by twice the wide.
  expect(travels.slice(0, 6)).toEqual([1, 1, 1, 2, 2, 2].map((times) => times * travels[0]));
  expect(travels[0]).toBeGreaterThan(1);
  const narrow = partOf(built, idOf(built, "segment-4"));
  const [x, , z] = localPoint(narrow.frame, poseAt(built.motion, 1).place(narrow.id, narrow.frame).origin);
  expect([x, z]).toEqual([expect.closeTo(travels[3]), built.motion.stroke]);

  const product = new ProductFaces(mesh, findFaces(mesh));
  const floor = product.faces.findIndex(({ box }) => Math.abs(box.min[2] - 8) + Math.abs(box.max[2] - 8) < 1e-3);
  const chosen = { kind: "inner_core", picks: picksOf([product.pickFace(floor)]), choices: { method: "unscrewing" } };
  addObject(doc, { type: "feature", name: "Mine", parent: "product", ...chosen });
  expect((await build()).findings.map(({ rule }) => rule)).toContain("cannot-unscrew");
  await propose();
  expect(errors(await build())).toMatchObject([{ rule: "turns-with-core", about: "product" }]);
});

test("a cap that lies on its side is unscrewed into a gearbox", async () => {
  const built = await (await moulded(cap(), [1, 0, 0])).build();
  expect([messages(built), trapped(built) < 0.5, countOf(built, /gearbox$/)]).toEqual([[], true, 1]);
  const [{ direction, turn }] = actionsOf(built);
  expect([direction[2], turn.pitch]).toEqual([0, expect.closeTo(3 * SHRUNK, 2)]);
});

test("a helical gear's teeth are formed by a ring that they turn", async () => {
  const gear = made((kernel) =>
    rod(kernel, { minor: 24, depth: 3, lead: 200, starts: 8, length: 12, sides: 64, form: rounded }),
  );
  await expect(moulded(gear, undefined, { cavities: 2 })).rejects.toThrow("No runner can cross the ring");
  const built = await (await moulded(gear)).build();
  expect([messages(built), trapped(built) < 0.5]).toEqual([[], true]);
  expect(actionsOf(built)).toMatchObject([
    { direction: [0, 0, -1], turn: { pitch: expect.closeTo(200 * SHRUNK, -0.5) } },
  ]);
});

test("one cap that is gated at its rim keeps its worm beside its wheel", async () => {
  const { build } = await moulded(cap({ lead: -3, sides: 40 }), [0, 0, 1], { gate: "edge" });
  expect(messages(await build())).toEqual([]);
});
