import { Assembly } from "@toolroom/assembly";
import { addObject, applyProposal, readDesign, setProduct } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { findFaces, meshVolume, placeMesh, verticalRays } from "@toolroom/geometry";
import { distance, IDENTITY, ProductFaces, picksOf, placePoint, productOf, toRadians } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import * as Y from "yjs";
import { StepFile } from "../../formats/test/step-file.ts";
import { model, turn } from "../../moulding/test/split/products.ts";
import { picksHold } from "../src/checks/picks.ts";
import { assetHash } from "../src/index.ts";
import { exactSplitOf } from "../src/outputs/exact/split.ts";
import { splitMould } from "../src/parting/split-mould.ts";
import { ProductPlacer } from "../src/product/placing.ts";
import { catalog, engine, mould } from "./workbench.ts";

/** 30 × 40 × 12 with upright walls 2 thick, open below. Its top is 4 thick, and has a hole 10 × 8. */
const box = ({ length = 40, hasHole = true } = {}) =>
  model((solids) =>
    solids.difference([
      solids.cube([30, length, 12]),
      solids.cube([26, length - 4, 8]).translate([2, 2, 0]),
      ...(hasHole ? [solids.cube([10, 8, 12]).translate([5, 5, 0])] : []),
    ]),
  );

const stored = new Map();
const assets = async (hash) => stored.get(hash);
function store(fileName, bytes) {
  stored.set(assetHash(bytes), bytes);
  return { fileName, bytes, asset: assetHash(bytes) };
}

const first = store("box.stl", writeStl(box()));
const { doc: designed } = await mould(first, undefined, { pull: [0, 0, 1] });
const product = new ProductFaces(box(), findFaces(box()));
const spanning = (all, min, max) => all.findIndex(({ box }) => distance(box.min, min) + distance(box.max, max) < 1e-3);
const face = (min, max) => product.pickFace(spanning(product.faces, min, max));
const edge = (min, max) => product.pickEdge(spanning(product.edges, min, max));
const point = (at, way) => [...at, ...way, 36];

const END = face([0, 40, 0], [30, 40, 12]);
const SIDES = [face([0, 0, 0], [30, 0, 12]), face([0, 0, 0], [0, 40, 12]), face([30, 0, 0], [30, 40, 12])];
const HOLE = [
  [
    [5, 5],
    [15, 5],
  ],
  [
    [5, 13],
    [15, 13],
  ],
  [
    [5, 5],
    [5, 13],
  ],
  [
    [15, 5],
    [15, 13],
  ],
];

function designWith(...features) {
  const doc = new Y.Doc();
  Y.applyUpdate(doc, Y.encodeStateAsUpdate(designed));
  for (const [kind, picks, more] of features)
    addObject(doc, { type: "feature", kind, name: "Mine", parent: "product", picks: picks && picksOf(picks), ...more });
  return doc;
}

/** A build as far as its split. `steelAt` tells what is at a place of the product's file. */
async function split(doc) {
  const design = readDesign(doc);
  const placed = await new ProductPlacer(engine.cache, catalog).place(productOf(design), design, assets);
  const assembly = new Assembly(design, catalog, placed.impression);
  const { inserts, findings } = splitMould(engine.cache, assembly, placed);
  const ofPicks = picksHold({ assembly, product: placed, formed: inserts && { product: placed, inserts } });
  const steelAt = (at) => {
    const [x, y, z] = placePoint(placed.toImpression, at);
    const holds = (side) => verticalRays(inserts.split[side].mesh)(x, y).some(([from, to]) => from < z && z < to);
    return ["cavity", "core"].filter(holds).join();
  };
  /** That the halves meet at a place. */
  const meetAt = ([x, y, z]) =>
    expect([steelAt([x, y, z - 0.02]), steelAt([x, y, z + 0.02])]).toEqual(["core", "cavity"]);
  const said = [...findings, ...ofPicks].filter(({ severity }) => severity === "error");
  const notes = ofPicks.filter(({ severity }) => severity === "note").map(({ rule }) => rule);
  const isExact = async () => (await exactSplitOf(engine.cache, placed, inserts)).faceted ?? true;
  return { steelAt, meetAt, said, notes, isExact, level: -placePoint(placed.toImpression, [0, 0, 0])[2] + 0 };
}

const refusal = (rule) => [
  { severity: "error", rule, message: expect.stringMatching(/^Mine.* X -?\d.*, Z -?\d/), at: expect.any(Array) },
];

describe("faces", () => {
  test("one wall goes to the core and the others stay, in exact steel too", async () => {
    expect((await split(designWith())).steelAt([15, 40.1, 6])).toBe("cavity");
    const { steelAt, said, level, isExact } = await split(designWith(["given_faces", [END]]));
    expect([steelAt([15, 40.1, 11.9]), steelAt([15, -0.1, 0.1]), steelAt([30.1, 20, 0.1])]).toEqual([
      "core",
      "cavity",
      "cavity",
    ]);
    expect([said, level, await isExact()]).toEqual([[], 0, true]);
  });

  test("with most of the walls the level goes too", async () => {
    const { meetAt, said, level } = await split(designWith(["given_faces", [END, ...SIDES]]));
    for (const x of [-0.1, -9]) meetAt([x, 20, 12]);
    expect([said, level]).toEqual([[], expect.closeTo(12 * 1.005, 3)]);
  });

  test("an inner wall cannot be the cavity's, nor one wall both halves'", async () => {
    const inner = ["given_faces", [face([2, 2, 0], [2, 38, 8])], { choices: { side: "cavity" } }];
    expect((await split(designWith(inner))).said).toMatchObject(refusal("face-locks"));
    const later = ["given_faces", [END], { name: "Later", choices: { side: "cavity" } }];
    expect((await split(designWith(["given_faces", [END]], later))).said).toMatchObject(refusal("face-elsewhere"));
  });
});

describe("edges and points", () => {
  test("the line takes a wall's upper edge, and a shut-off the lower rim of its hole", async () => {
    const picks = [edge([30, 0, 12], [30, 40, 12]), ...HOLE.map(([a, b]) => edge([...a, 8], [...b, 8]))];
    const { meetAt, said } = await split(designWith(["parting_edges", picks]));
    for (const at of [
      [30.01, 20, 12],
      [-0.01, 20, 0],
      [10, 9, 8],
    ])
      meetAt(at);
    expect(said).toEqual([]);
  });

  test("one wall of a hole, given to the cavity, takes the whole shut-off down", async () => {
    const { meetAt, said } = await split(
      designWith(["given_faces", [face([5, 5, 8], [5, 13, 12])], { choices: { side: "cavity" } }]),
    );
    meetAt([14, 12, 8]);
    expect(said).toEqual([]);
  });

  test("the rim's inner edge would lock the mould", async () => {
    const { said } = await split(designWith(["parting_edges", [edge([2, 2, 0], [2, 38, 0])]]));
    expect(said).toMatchObject(refusal("line-locks"));
  });

  test("a shut-off is level through one point, a plane through three, and bent through more", async () => {
    const drawn = [point([5, 9, 9], [1, 0, 0]), point([15, 7, 11], [-1, 0, 0]), point([15, 11, 11], [-1, 0, 0])];
    (await split(designWith(["drawn_shut_off", drawn.slice(0, 1)]))).meetAt([14, 12, 9]);
    const sloping = await split(designWith(["drawn_shut_off", drawn]));
    sloping.meetAt([10, 12, 10]);
    const bent = await split(designWith(["drawn_shut_off", [...drawn, point([10, 13, 8.5], [0, -1, 0])]]));
    for (const at of [
      [10, 12.995, 8.5],
      [5.005, 9, 9],
      [14.995, 9, 11],
    ])
      bent.meetAt(at);
    expect([sloping.said, bent.said, await sloping.isExact(), await bent.isExact()]).toEqual([[], [], true, true]);
  });
});

describe("a surface from a STEP file", () => {
  const surface = (faces, unit?) => {
    const step = new StepFile(unit);
    step.product("Parting", [step.sheet(faces)]);
    const { asset, fileName } = store("parting.step", new TextEncoder().encode(String(step)));
    return designWith(["parting_file", undefined, { file: { asset, fileName, datum: IDENTITY } }]);
  };
  /** It rises along Y, from `z` at Y = 0. */
  const slope = (x0, y0, x1, y1, z = 1) =>
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ].map(([x, y]) => [x, y, z + y / 10]);

  test("is parted on, though it is in inches and trimmed to the product, and its patch shuts the hole", async () => {
    const faces = [slope(-20, -20, 50, 0), slope(-20, 40, 50, 60), slope(-20, 0, -0.01, 40), slope(30.01, 0, 50, 40)];
    const inches = [...faces, slope(4, 4, 16, 14, 9)].map((each) => each.map((at) => at.map((mm) => mm / 25.4)));
    const { meetAt, said, isExact } = await split(surface(inches, "in"));
    for (const at of [
      [-2, 10, 2],
      [32, 30, 4],
      [15, 42, 5.2],
      [10, 10, 10],
    ])
      meetAt(at);
    expect([said, await isExact()]).toEqual([[], true]);
  });

  test("that lies under the whole product leaves the hole in its top alone", async () => {
    const { meetAt, said, notes } = await split(surface([slope(-90, -90, 120, 130)]));
    expect(notes).toEqual(["surface-ramped"]);
    for (const at of [
      [-2, 10, 2],
      [10, 10, 12],
    ])
      meetAt(at);
    expect(said).toEqual([]);
  });

  test.each([
    ["stops short of the product's end", slope(-20, -20, 50, 30), "surface-gap"],
    ["passes under the rim", slope(-20, -20, 50, 60, -1), "surface-misses"],
  ])("that %s is an error", async (_, faces, rule) => {
    expect((await split(surface([faces]))).said).toMatchObject(refusal(rule));
  });
});

test("added draft is in the steel and the report, and not in the product", async () => {
  const doc = designWith(["added_draft", [END, ...SIDES], { params: { angle: "2" } }]);
  const { steelAt, isExact } = await split(doc);
  const inset = 10 * Math.tan(toRadians(2));
  expect([steelAt([inset - 0.01, 20, 10]), steelAt([inset + 0.01, 20, 10]), await isExact()]).toEqual([
    "cavity",
    "",
    true,
  ]);
  const [built] = (await engine.build(readDesign(doc), assets)).products;
  expect([built.volume, meshVolume(engine.mesh(built.faces))]).toEqual(
    Array(2).fill(expect.closeTo(meshVolume(box()))),
  );
  expect(built.analysis.report.at(-1).message).toMatch(/added for the mould.* 2° on 1680 mm².* up to 0.42 mm/);
});

test("picks outlast a new proposal and follow a revision that is drawn elsewhere, or say that they are gone", async () => {
  const doc = designWith(["given_faces", [END]], ["parting_edges", [edge([5, 5, 8], [15, 5, 8])], { name: "Rim" }]);
  const away = turn([1, 0, 0], 90, [200, 30, -8]);
  const { asset, fileName } = store("box-2.stl", writeStl(placeMesh(box({ length: 43, hasHole: false }), away)));
  setProduct(
    doc,
    catalog,
    { asset, fileName },
    (await engine.revise(readDesign(doc), { asset, fileName }, assets)).carried,
  );
  applyProposal(doc, await engine.propose(readDesign(doc), assets));
  const { steelAt, said } = await split(doc);
  expect([40.1 + 3, -0.1].map((y) => steelAt(placePoint(away, [15, y, 6]))).sort()).toEqual(["cavity", "core"]);
  expect(said).toMatchObject([
    { rule: "gone", message: expect.stringMatching(/^Rim: the edge picked at X .* is no longer on the product/) },
  ]);
});
