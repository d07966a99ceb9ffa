import { frameOf, IDENTITY, mapIn } from "@toolroom/model";
import { expect, test } from "vitest";
import { findingsOf } from "../src/editor/findings.ts";
import { placeNear, valueAt } from "../src/study/picture.ts";
import { sourceOf } from "../src/study/shown.ts";

const mesh = { positions: Float32Array.of(0, 0, 0, 10, 0, 0, 0, 10, 0), indices: Uint32Array.of(0, 1, 2) };
const values = Float32Array.of(1, 2, 3);
const study = (key, fields) => ({ key, findings: [], result: fields && { mesh, frame: IDENTITY, fields } });
const built = { build: { studyKey: "now", products: [{ flow: { mesh: "m" } }], impressions: [{ gates: [] }] } };
const flow = { hash: "m", mesh: { ...mesh, values: Float32Array.of(0, 30, 1, 20, 2, 10) } };
const before = study("before", { arrival: values, shearRate: values, sink: values });
const standings = (known) =>
  ["arrival", "shearRate", "sink"].map((map) => sourceOf({ built, flow, ...known }, { map })?.standing);

test("each map is the best that there is, and only one of this design is called fresh", () => {
  expect(standings({ studies: [] })).toEqual(["quick", undefined, undefined]);
  expect(standings({ studies: [before] })).toEqual(["quick", "stale", "stale"]);
  expect(standings({ studies: [before], flow: { ...flow, hash: "old" } })).toEqual(["stale", "stale", "stale"]);
  const filled = study("now", { arrival: values, shearRate: values });
  expect(standings({ studies: [filled, before] })).toEqual(["fresh", "fresh", "stale"]);
  expect(standings({ studies: [study("now"), before], flow: undefined })).toEqual([undefined, undefined, undefined]);
  const { fields } = sourceOf({ built, flow, studies: [] }, { map: "pressure" }).pictured;
  expect([...fields.pressure]).toEqual([30, 20, 10]);
});

test("a probe reads the same place of the product, wherever the impression lies", () => {
  const pictured = { mesh, frame: frameOf([10, 0, 0], [0, 0, 90]), fields: { pressure: values } };
  // That is (5, 2.5) on the mesh.
  const place = placeNear(pictured, [2.5, 5, 1]);
  expect(valueAt(mesh, mapIn(pictured, "pressure"), place)).toBeCloseTo(1 + 0.5 + 2 * 0.25);
});

test("the study's errors join the checks, but not twice", () => {
  const finding = (severity, code, message) => ({ severity, code, message, rule: "", values: {}, parts: [] });
  const findings = [finding("error", "short-shot", "fine"), finding("error", "press-clamp", "opens")];
  const known = {
    built: { build: { parts: [], findings: [finding("error", "short-shot", "quick")] } },
    status: { programs: [], study: { findings } },
  };
  expect(findingsOf(known).map(({ message }) => message)).toEqual(["quick", "opens"]);
});
