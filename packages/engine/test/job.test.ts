import { planDeletion } from "@toolroom/assembly";
import { readPrices } from "@toolroom/catalog";
import { addObject, deleteObjects, readDesign, setField, setPlastic, takeOffers } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { toMesh, verticalRays, withKernel } from "@toolroom/geometry";
import { offersFor, picksOf, placePoint } from "@toolroom/model";
import { adviceFor, cavityCurve, jobOf } from "@toolroom/moulding/editing";
import { describe, expect, test } from "vitest";
import { buildFolder } from "../src/index.ts";
import { tray } from "./products.ts";
import { catalog, engine, faults, mould, partOf, solidOf } from "./workbench.ts";

const UP = { pull: [0, 0, 1] };
const fileOf = (make) => ({
  fileName: "product.stl",
  bytes: writeStl(withKernel(({ Manifold }) => toMesh(make(Manifold)))),
});

async function forJob(file, shots, more = (_doc) => {}) {
  const made = await mould(file, undefined, UP);
  setField(made.doc, "job", "params.shots", String(shots));
  more(made.doc);
  await made.propose();
  return { ...made, built: await made.build() };
}

const counted = (build, category) => build.parts.filter((part) => part.category === category).length;
const sets = (doc) => [...new Set(readDesign(doc).objects.flatMap(({ set }) => set ?? []))].sort();
const total = (build) => build.calculations.find(({ id }) => id === "total-cost").value;
const pick = (doc, kind, landmark, more = {}) =>
  addObject(doc, { type: "feature", kind, name: kind, parent: "product", picks: picksOf([landmark]), ...more });

/** The tray's roof, outside and inside, less its hole. */
const ROOF = [0, -10, 8, 0, 0, 1, 27.47 * 39.47 - 58];
const CEILING = [0, -10, 6, 0, 0, -1, 23.6 * 35.6 - 56];

describe("the job", () => {
  test("the usual job asks for nothing, and a design with none has no hardness", async () => {
    const { doc, build } = await mould(tray, undefined, UP);
    const insert = async () => (await build()).bom.find(({ name }) => name === "Core insert");
    expect([sets(doc), await insert()]).toMatchObject([[], { material: "1.2311", hardness: "280 to 325 HB" }]);
    deleteObjects(doc, ["job"]);
    const { material, hardness, treatment } = await insert();
    expect([material, hardness, treatment]).toEqual(["1.2311", undefined, undefined]);
  });

  test("a production tool is hardened, equipped and gated at the rim, with no finding", async () => {
    const { doc, built, assembly, propose } = await forJob(tray, 500_000, (doc) => setPlastic(doc, catalog, "PC"));
    expect(faults(built)).toEqual([]);
    expect(sets(doc)).toEqual([
      "counter",
      "guides",
      "insulation",
      "interlocks",
      "pressure",
      "stamp",
      "strap",
      "switch",
    ]);
    const { report } = buildFolder(built, engine.mesh, []);
    expect(report.parts.find(({ id }) => id === "cavity-insert")).toMatchObject({ material: "1.2083", hardness: 50 });
    expect(report.parts.find(({ id }) => id === "b-plate")).toMatchObject({ material: "1.2312", hardness: undefined });
    expect(counted(built, "stroke-stop")).toBe(2);
    expect(built.impressions[0].gates[0].at[2]).toBeLessThan(2);

    const riseOf = (object) => {
      const { id } = built.parts.find((part) => part.object === object);
      return built.motion.bodies.find(({ parts }) => parts.includes(id)).path.at(-1)[2];
    };
    const { stroke, opening } = built.motion;
    const movers = ["ejector-guide-pin", "ejector-guide-bush", "interlock-cone", "interlock-socket", "shot-counter"];
    expect(movers.map(riseOf)).toEqual([0, stroke, 0, opening, opening]);
    const heights = ["fixed-insulation", "moving-insulation", "locating-ring"].map((id) => solidOf(built, id).box);
    expect(heights[2].max[2] - heights[0].max[2]).toBeCloseTo(10);
    expect(built.press.checks.find(({ id }) => id === "height").needs).toBeCloseTo(
      heights[0].max[2] - heights[1].min[2],
    );
    // A parked strap leaves a thread in the A plate, straight above its first screw.
    const strap = built.parts.find(({ object }) => object === "transport-strap");
    const [x, y, z] = placePoint(strap.frame, [0, assembly(built).value("transport-strap", "pitch"), -5]);
    const [[, below], [above]] = solidOf(built, "a-plate").ray(x, y + 0.01);
    expect([(below + above) / 2, above - below]).toEqual([expect.closeTo(z, 1), expect.closeTo(6.8, 0)]);

    deleteObjects(doc, planDeletion(assembly(built), ["interlock-socket-screw"]).ids);
    setField(doc, "job", "choices.counter", "no");
    await propose();
    expect(sets(doc)).toEqual(["guides", "insulation", "pressure", "stamp", "strap", "switch"]);
  });

  test("a parting that slopes pushes sideways by its slope, and gets interlocks on a short run", async () => {
    const slope = 0.3;
    const ramp = fileOf((Manifold) =>
      Manifold.cylinder(2, 15, 14.5, 48).warp((point) => {
        point[2] += slope * point[0];
      }),
    );
    const { doc, build, assembly } = await mould(ramp, undefined, UP);
    const built = await build();
    expect(jobOf(assembly(built)).sideways).toBeCloseTo(100 * slope, -0.5);
    expect([sets(doc), counted(built, "interlock") % 4]).toEqual([["interlocks"], 0]);
  });

  test.each([
    [10_000, [], "1.2311"],
    [250_000, [], "1.2311"],
    [250_001, [], "1.2343"],
    [2_000_000, [], "1.2344"],
    [60_000, ["abrasive"], "1.2343"],
    [500_000, ["abrasive"], "1.2344"],
    [10_000, ["corrosive"], "1.2316"],
    [500_000, ["corrosive"], "1.2083"],
    [1000, ["optical"], "1.2083"],
  ])("an insert for %i shots of a plastic that is %j is of %s", (shots, traits, steel) => {
    const item = catalog.items.find(({ id }) => id === "generic/cavity-insert");
    const { suitable } = adviceFor({ shots, traits, finishes: [], plastic: "" }, { id: "cavity-insert", item });
    expect([suitable[0], suitable.includes("1.1730")]).toEqual([steel, false]);
  });

  test("what the job has outgrown is told until the mould is designed again", async () => {
    const { doc, build } = await mould(tray, undefined, UP);
    setField(doc, "job", "params.shots", "500000");
    const told = faults(await build()).map(({ code, rule, parts }) => `${code} ${rule} ${parts[0]}`);
    expect(told).toEqual(
      expect.arrayContaining([
        "steel unsuited core-insert",
        "hardware interlocks b-plate",
        "hardware guides b-plate",
        "show-face gate sprue",
      ]),
    );
  });

  test("the cost of other counts is near that of their own moulds, and more parts call for more cavities", async () => {
    const [one, four] = [await mould(tray, undefined, UP), await mould(tray, undefined, { ...UP, cavities: 4 })];
    const built = await one.build();
    const curveFor = (yearly) => {
      setField(one.doc, "job", "params.shots", "50000");
      setField(one.doc, "job", "params.yearly", String(yearly));
      return cavityCurve(one.assembly(built), built);
    };
    const [few, many] = [curveFor(200), curveFor(2_000_000)];
    const foreseen = few.costs.find(({ cavities }) => cavities === 4).tool;
    expect(Math.abs(foreseen / total(await four.build()) - 1)).toBeLessThan(0.25);
    expect([few.best, many.costs[0].bar, many.costs[0].tools]).toEqual([1, "too-slow", 200]);
    expect(many.best).toBeGreaterThan(2);
  });
});

describe("picked faces", () => {
  test("gates and ejectors leave show faces when the mould is designed again", async () => {
    const { doc, build, propose } = await mould(tray, undefined, UP);
    for (const face of [ROOF, CEILING]) pick(doc, "show_faces", face);
    const marks = async () => [...new Set(faults(await build()).map(({ code, rule }) => `${code} ${rule}`))];
    expect(await marks()).toEqual(expect.arrayContaining(["show-face ejector", "show-face gate"]));
    await propose();
    expect((await marks()).filter((mark) => mark !== "show-face weld")).toEqual([]);
  });

  test("a texture needs a degree for each 0.025 mm, beyond the plastic's half", async () => {
    const { doc, build } = await mould(tray, undefined, UP);
    const wall = [14 - 4 / 30, 0, 4, 1, 0, 1 / 30, 8 * 39.73];
    const id = pick(doc, "finish", wall, { params: { depth: "0.05" } });
    const texture = async () => (await build()).findings.filter(({ code }) => code === "texture");
    const draft = (Math.atan(1 / 30) * 180) / Math.PI;
    expect(await texture()).toMatchObject([{ values: { needs: 2.5, least: expect.closeTo(draft, 2) } }]);
    setField(doc, id, "params.depth", "0.03");
    expect(await texture()).toEqual([]);
  });

  test("a moulded-in insert stands on a shoulder, with a spigot in its thread", async () => {
    const boss = fileOf((Manifold) =>
      Manifold.cylinder(2, 15, 14.9, 48)
        .add(Manifold.cylinder(7, 4.8, 5, 48).translate(0, 0, -7))
        .subtract(Manifold.cylinder(7, 2.8, 2.8, 48).translate(0, 0, -8)),
    );
    const { doc, build, propose } = await mould(boss, undefined, UP);
    const bore = [2.8, 0.1, -4, -1, 0, 0, Math.PI * 5.6 * 6];
    const id = pick(doc, "moulded_insert", bore, { choices: { thread: "M4" } });
    const held = async () =>
      (await build()).findings.flatMap(({ code, rule }) => (code === "moulded-insert" ? rule : []));
    expect(await held()).toEqual(["unheld"]);
    await propose();
    const built = await build();
    expect(faults(built).filter(({ about }) => !about)).toEqual([]);
    const pin = built.parts.find(({ category }) => category === "core-pin");
    const ray = verticalRays(engine.mesh(pin.mesh));
    // An M4 nut's minor diameter is 3.24 mm.
    const [spigot, shoulder] = [1.55, 1.65].map((radius) => ray(radius, 0.001).at(-1)[1]);
    expect(spigot - shoulder).toBeCloseTo(6 * 1.005, 2);
    const [x, y] = placePoint(partOf(built, pin.id).frame, [2.2, 0, 0]);
    expect(solidOf(built, "core-insert").ray(x, y)).toEqual([]);
    setField(doc, id, "choices.thread", "M6");
    await propose();
    expect(await held()).toEqual(["narrow"]);
  });
});

test("an assembled base is one line, whose maker's price replaces its steel and parts in the estimate", async () => {
  const { doc, build } = await mould(tray, undefined, UP);
  const before = await build();
  const plate = before.bom.find(({ name }) => name === "A plate");
  expect(plate.sawnMass).toBeCloseTo((plate.sizes.sawn.reduce((a, b) => a * b) * 7.85) / 1e6);
  setField(doc, "base", "choices.order", "assembled");
  const unpriced = await build();
  expect(total(unpriced)).toBeCloseTo(total(before));

  const [base, ring] = [unpriced.bom.at(-1), unpriced.bom.find(({ name }) => name === "Locating ring")];
  const rows = [base, ring].map(({ name, code }, i) => `${name};${code};Z-${i};${i ? 20 : 1000}`);
  const table = readPrices("Acme.csv", Buffer.from(["name;size;order number;price", ...rows].join("\n")));
  takeOffers(doc, offersFor(table, unpriced.bom, "EUR").offers);
  const priced = await build();
  const inside = unpriced.bom.filter(({ isInBase }) => isInBase);
  const kg = ({ sawn }) => (sawn[0] * sawn[1] * sawn[2] * 7.85) / 1e6;
  const saved = [...inside, ring].reduce(
    (sum, { sizes, mass, quantity }) => sum + quantity * (sizes ? 3 * kg(sizes) : 4 + 30 * mass),
    0,
  );
  expect(total(priced)).toBeCloseTo(total(before) - saved + 1020);
  const { files } = buildFolder(priced, engine.mesh, []);
  const lines = (path) => files.get(path)().trim().split("\n").slice(1);
  expect(lines("bom/acme.csv").map((line) => /Z-\d/.exec(line)?.[0])).toEqual(["Z-1", "Z-0"]);
  expect(lines("bom/steel.csv").join()).not.toContain("A plate");
});
