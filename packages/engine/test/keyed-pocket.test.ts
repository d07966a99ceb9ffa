import { assembleAlone } from "@toolroom/assembly";
import { loadCatalog } from "@toolroom/catalog";
import { formSolid, loadKernel, meshBox, toMesh, withKernel } from "@toolroom/geometry";
import { IDENTITY } from "@toolroom/model";
import { expect, test } from "vitest";
import { facetsOf, pocketOf } from "../src/outputs/drawings/pockets.ts";

await loadKernel();
const pin = loadCatalog().items.find(({ id }) => id === "generic/ejector-pin");
const assembly = assembleAlone(pin, { size: "4", alterations: { head: "KC" } });
const [{ object, shape }] = assembly.instances;
const seat = shape.virtual.find(({ kind }) => kind === "prism");

function drawn(form) {
  const cut = { form, frame: IDENTITY, key: "seat", use: "Ejector pin", isOwn: false };
  const mesh = withKernel((kernel) => toMesh(kernel.Manifold.cube([40, 40, 4], true).subtract(formSolid(kernel, cut))));
  return pocketOf(cut, "top", { facets: facetsOf(mesh), box: meshBox(mesh), rays: () => [] });
}

test("a keyed pocket is known by its outline, whatever its note", () => {
  const [radius, flat] = assembly.values(object.id, "seat", "KC");
  for (const note of ["Keyed", "Verdrehsicherung", undefined])
    expect(drawn({ ...seat, note })).toMatchObject({
      shape: `Ø${2 * radius}, flat ${flat} from its centre`,
      centre: [0, 0, 0],
    });
});

test("a regular polygon has no flat", () => {
  const outline = Array.from({ length: 12 }, (_, i) => [Math.cos, Math.sin].map((of) => 5 * of((i * Math.PI) / 6)));
  expect(drawn({ ...seat, outline }).shape).not.toContain("flat");
});
