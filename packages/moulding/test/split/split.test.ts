import {
  gatherMeshes,
  loadKernel,
  meshBox,
  meshVolume,
  placeMesh,
  toSolid,
  verticalRays,
  withKernel,
} from "@toolroom/geometry";
import { type Box, boxSize, dot, InputError, type Mesh, translation } from "@toolroom/model";
import { beforeAll, describe, expect, test } from "vitest";
import { placeProduct, rankPulls } from "../../src/analysis/index.ts";
import { editParting, findParting, type Split, splitBlock } from "../../src/split/index.ts";
import { cover, cup, model, randomShell, turn } from "./products.ts";

const splitProduct = (impression: Mesh, block: Box) => splitBlock(findParting(impression), block);

beforeAll(loadKernel);

function blockAround(impression: Mesh, margin = 20): Box {
  const { min, max } = meshBox(impression);
  return {
    min: [min[0] - margin, min[1] - margin, min[2] - margin],
    max: [max[0] + margin, max[1] + margin, max[2] + margin],
  };
}

const trappedIn = ({ undercuts }: Split) => undercuts.reduce((sum, mesh) => sum + meshVolume(mesh), 0);
const codes = ({ findings }: Split) => findings.map(({ code }) => code);

/** The heights at which the core ends and the cavity starts. */
function faces({ core, cavity }: Split): (x: number, y: number) => [number, number] {
  const [under, over] = [verticalRays(core), verticalRays(cavity)];
  return (x, y) => [under(x, y)[0][1], over(x, y)[0][0]];
}

const heightsOf = ({ positions }: Mesh) => [...new Set(positions.filter((_, i) => i % 3 === 2))].sort((a, b) => a - b);

/** Splits, and checks the result with the kernel's booleans, which the split itself does not use. `slack` is in mm³. */
function soundSplit(impression: Mesh, slack = 0.2, block = blockAround(impression)): Split {
  const split = splitProduct(impression, block);
  const filled = [impression, split.cavity, split.core].reduce((sum, mesh) => sum + meshVolume(mesh), trappedIn(split));
  expect(Math.abs(boxSize(block).reduce((a, b) => a * b) - filled)).toBeLessThan(slack);

  withKernel((kernel) => {
    const [product, cavity, core] = [impression, split.cavity, split.core].map((mesh) => toSolid(kernel, mesh));
    for (const half of [cavity, core])
      expect(half.decompose().filter((piece) => piece.volume() > 1e-6)).toHaveLength(1);
    for (const travel of [0, 0.7, 6]) {
      expect(cavity.translate([0, 0, travel]).intersect(core).volume()).toBeLessThan(slack);
      expect(cavity.translate([0, 0, travel]).intersect(product).volume()).toBeLessThan(slack);
      expect(product.translate([0, 0, travel]).intersect(core).volume()).toBeLessThan(slack);
    }
  });

  const at = faces(split);
  const [left, front, right, back] = [block.min[0] + 0.5, block.min[1] + 0.5, block.max[0] - 0.5, block.max[1] - 0.5];
  for (let share = 0; share <= 1; share += 1 / 16) {
    const [x, y] = [left + share * (right - left), front + share * (back - front)];
    expect([...at(x, front), ...at(x, back), ...at(left, y), ...at(right, y)]).toEqual(new Array(8).fill(0));
  }
  return split;
}

const placed = (mesh: Mesh, pull = rankPulls(mesh).best) => placeMesh(mesh, placeProduct(mesh, pull));

describe("walls and curves", () => {
  test("a cup with no draft, tilted 37° in single precision, has no undercut but a draft warning", () => {
    const tilt = turn([1, 2, 0], 37, [120, -40, 15]);
    const split = soundSplit(placed(placeMesh(cup(), tilt), tilt.z));
    expect(codes(split)).toEqual(["draft"]);
    expect(trappedIn(split)).toBeLessThan(0.05);
    expect(faces(split)(0, 0)).toEqual([expect.closeTo(28, 3), expect.closeTo(30, 3)]);
    expect(faces(split)(20.1, 0)).toEqual([0, 0]);
  });

  test("a wall whose two rims are tessellated out of step parts flat, with no fin below the level", () => {
    const twisted = model((solids) =>
      solids.cylinder(20, 20, 20, 96).warp((vertex) => {
        const angle = (vertex[2] / 20) * (Math.PI / 96);
        const [x, y] = vertex;
        vertex[0] = x * Math.cos(angle) - y * Math.sin(angle);
        vertex[1] = x * Math.sin(angle) + y * Math.cos(angle);
      }),
    );
    const split = soundSplit(placeMesh(twisted, translation([0, 0, -8])), 5);
    expect(meshBox(split.cavity).min[2]).toBeCloseTo(0, 2);
    expect(meshBox(split.core).max[2]).toBeCloseTo(0, 2);
  });

  test.each([0, 23])("a sphere with its facets turned %i° parts at its equator", (degrees) => {
    const sphere = placeMesh(
      model((solids) => solids.sphere(10, 96)),
      turn([1, 2, 0], degrees, [3, 4, 50]),
    );
    const split = soundSplit(placed(sphere, [0, 0, 1]), 0.5);
    expect(split.undercuts).toEqual([]);
    expect(faces(split)(0, 0)).toEqual([expect.closeTo(-10, 0), expect.closeTo(10, 0)]);
    expect(meshBox(split.cavity).min[2]).toBeCloseTo(0, 2);
    expect(meshBox(split.core).max[2]).toBeCloseTo(0, 2);
  });

  test("a drafted box with fillets parts where the lower fillet meets the wall", () => {
    const box = model((solids) =>
      solids.hull(
        [-1, 1].flatMap((x) =>
          [-1, 1].flatMap((y) => [
            solids.sphere(2, 24).translate([x * 10, y * 15, 2]),
            solids.sphere(2, 24).translate([x * 9.5, y * 14.5, 12]),
          ]),
        ),
      ),
    );
    const split = soundSplit(placed(box, [0, 0, 1]));
    expect(split.findings).toEqual([]);
    expect(faces(split)(0, 0)).toEqual([expect.closeTo(-2, 3), expect.closeTo(12, 3)]);
  });

  test("a saddle's parting surface meets its curved edge all round", () => {
    const rise = (x: number, y: number) => (x * x - y * y) / 100;
    const saddle = model((solids) =>
      solids
        .sphere(20, 64)
        .scale([1, 1, 0.1])
        .warp((vertex) => {
          vertex[2] += rise(vertex[0], vertex[1]);
        }),
    );
    const at = faces(soundSplit(saddle));
    for (let angle = 0; angle < 2 * Math.PI; angle += 0.3) {
      const [x, y] = [20 * Math.cos(angle), 20 * Math.sin(angle)];
      for (const height of at(x * 1.01, y * 1.01)) expect(Math.abs(height - rise(x, y))).toBeLessThan(0.15);
    }
  });
});

describe("flanges, holes and steps", () => {
  test.each([0, 1e-6, -1e-6])("a flange %d off the level leaves no skin, and its hole stays open", (offset) => {
    const hat = model((solids) =>
      solids
        .cube([40, 40, 2], true)
        .translate([0, 0, 1])
        .add(solids.cylinder(10, 10, 9, 32))
        .subtract(solids.cylinder(2, 2, 2, 16).translate([15, 15, 0]))
        .translate([0, 0, offset]),
    );
    const split = soundSplit(hat, 0.2, { min: [-40, -40, -20], max: [40, 40, 30] });
    expect(heightsOf(split.core)).toEqual([-20, 0, expect.closeTo(2, 5)]);
    expect(heightsOf(split.cavity)).toEqual([0, expect.closeTo(2, 5), expect.closeTo(10, 5), 30]);
    expect(faces(split)(15, 15)).toEqual([expect.closeTo(2, 5), expect.closeTo(2, 5)]);
  });

  test("a tapered hole shuts off at its narrow end", () => {
    const plate = model((solids) =>
      solids
        .cube([30, 30, 4], true)
        .translate([0, 0, 2])
        .subtract(solids.cylinder(4, 3, 2, 24).translate([-7, 0, 0]))
        .subtract(solids.cylinder(4, 2, 3, 24).translate([7, 0, 0])),
    );
    const at = faces(soundSplit(plate));
    expect([at(-7, 0), at(7, 0)]).toEqual([
      [4, 4],
      [0, 0],
    ]);
  });

  const notched = (width: number) =>
    model((solids) =>
      solids
        .cylinder(15, 30, 29, 4)
        .subtract(solids.cylinder(13, 27, 26, 4))
        .rotate([0, 0, 45])
        .subtract(solids.cube([10, width, 8], true).translate([20, 0, 0])),
    );

  test("a notch in a drafted rim gets a level land and a ramp, and the rest stays flat", () => {
    const at = faces(soundSplit(placed(notched(10), [0, 0, 1])));
    expect(at(24, 0)).toEqual([4, 4]);
    expect(at(30, 0)[0]).toBeGreaterThan(1);
    expect(at(30, 0)[0]).toBeLessThan(3);
    expect([...at(35, 0), ...at(24, 6), ...at(24, -6), ...at(-24, 0), ...at(0, 24)]).toEqual(new Array(10).fill(0));
  });

  test("a narrow notch dies out across the land instead of running on as a blade", () => {
    expect(faces(soundSplit(placed(notched(0.8), [0, 0, 1])))(27, 0)).toEqual([0, 0]);
  });

  test("a notch inside a wide bay runs out there", () => {
    const horseshoe = model((solids) =>
      solids
        .cylinder(12, 40, 39.5, 96)
        .subtract(solids.cylinder(13, 22, 22.5, 96))
        .subtract(solids.cube([30, 50, 40], true).translate([0, 30, 0]))
        .subtract(solids.cube([20, 8, 8], true).translate([-22, 0, 0])),
    );
    const at = faces(soundSplit(horseshoe));
    expect(at(-20, 0)).toEqual([4, 4]);
    for (let x = -14; x <= 14; x += 0.5) expect(at(x, 25)).toEqual([0, 0]);
  });

  test("a kept parting gives the same halves as a fresh split, whatever blocks it served before", () => {
    const impression = notched(10);
    const parting = findParting(impression);
    for (const margin of [20, 400, 20]) {
      const block = blockAround(impression, margin);
      expect(splitBlock(parting, block)).toEqual(splitProduct(impression, block));
    }
  });

  test("a level below the whole product, in the tightest block, still parts at Z = 0 on the outside", () => {
    const raised = placeMesh(notched(10), translation([0, 0, 3]));
    expect(faces(soundSplit(raised, 0.2, blockAround(raised, 4.01)))(-21.5, 0)).toEqual([3, 3]);
  });
});

describe("people's changes", () => {
  const plate = () =>
    model((solids) =>
      solids.difference([
        solids.cube([40, 30, 6]).translate([-20, -15, 0]),
        solids.cylinder(6, 3, 3, 24).translate([-10, 0, 0]),
        solids.cylinder(6, 3, 3, 24),
        solids.cylinder(6, 3, 2, 24).translate([10, 0, 0]),
      ]),
    );
  const edited = (kind, side, x, y) =>
    splitBlock(
      editParting(findParting(plate()), [{ id: "edit", name: "Edit", kind, side, x, y, radius: 1 }]),
      blockAround(plate()),
    );

  test("a wall given to the core parts at its top, and the others stay at their feet", () => {
    const split = edited("region", "core", 20, 3);
    const at = faces(split);
    expect([at(20.5, -12), at(20.5, 12), at(-20.5, 0), at(0, 15.5)].map(([core]) => core)).toEqual([6, 6, 0, 0]);
    expect(codes(split)).toEqual(["draft"]);
  });

  test("a hole given to the cavity shuts off at its foot, and its neighbour does not", () => {
    const at = faces(edited("shut_off", "cavity", -10, 1));
    expect([...at(-10, 0), ...at(0, 0)]).toEqual([0, 0, 6, 6]);
  });

  test.each([
    ["shut_off", 10, 0, /tapered/],
    ["shut_off", 0, 14, /no through hole/],
    ["region", 0, 9, /no upright wall/],
  ])("a %s at %i, %i that can change nothing says so", (kind, x, y, why) => {
    expect(edited(kind, "cavity", x, y).findings).toContainEqual(
      expect.objectContaining({ code: "parting-edit", parts: ["edit"], message: expect.stringMatching(why) }),
    );
  });
});

describe("weak steel", () => {
  const finding = (impression: Mesh, code: string) =>
    soundSplit(impression).findings.find((each) => each.code === code);

  test("a notch with upright sides makes steel slide on steel, and one with 5° does not", () => {
    const notched = (lean: number) =>
      cover((shell, solids) =>
        shell.subtract(
          solids.hull([-1, 12].flatMap((z) => [15, 25].flatMap((x) => [-1, 1].map((y) => [x, y * (6 - z * lean), z])))),
        ),
      );
    expect(Math.abs(finding(notched(0), "sliding-steel").at[1])).toBeCloseTo(6, 0);
    expect(finding(notched(0.0875), "sliding-steel")).toBeUndefined();
  });

  test("a groove of 20° leaves a knife edge of its length on the cavity, and one of 60° does not", () => {
    const grooved = (degrees: number) =>
      model((solids) => {
        const half = 5 * Math.tan((degrees * Math.PI) / 360);
        const groove = solids.hull(
          [-6, 6].flatMap((y) => [
            [0, y, 2],
            [-half, y, 7],
            [half, y, 7],
          ]),
        );
        return solids.cylinder(6, 20, 19, 32).subtract(groove);
      });
    expect(finding(grooved(20), "knife-edge")).toMatchObject({
      message: expect.stringMatching(/^The cavity has 12 mm .* 20°/),
      at: [0, 0, 2],
    });
    expect(finding(grooved(60), "knife-edge")).toBeUndefined();
  });

  test("the cavity comes down between two ledges on a wall as a blunt wedge", () => {
    const ledged = cover((shell, solids) =>
      solids.union([shell, ...[-9, 1].map((y) => solids.cube([2, 8, 6]).translate([18.3, y, 4]))]),
    );
    expect(finding(ledged, "knife-edge")).toBeUndefined();
  });

  test("a nick in the parting line ends close by, not as a needle across the land", () => {
    const at = faces(
      soundSplit(cover((shell, solids) => shell.subtract(solids.cube([6, 0.6, 1]).translate([16, 0, -0.5])))),
    );
    expect(at(19.9, 0.3)[0]).toBeGreaterThan(0.3);
    for (let x = 22.5; x < 30; x += 0.5) expect(at(x, 0.3)).toEqual([0, 0]);
  });
});

describe("undercuts and refusals", () => {
  const windowed = (side: number) =>
    model((solids) =>
      solids
        .cube([30, 40, 20])
        .subtract(solids.cube([26, 36, 18]).translate([2, 2, 0]))
        .subtract(solids.cube([2, side, side]).translate([0, 10, 5])),
    );

  test("a side window is returned as an undercut, with its volume and place", () => {
    const split = soundSplit(windowed(6));
    expect(split.undercuts.map(meshBox)).toEqual([{ min: [0, 10, 5], max: [2, 16, 11] }]);
    const [{ severity, code, message, at = [] }] = split.findings;
    expect([severity, code]).toEqual(["error", "undercut"]);
    expect(message).toContain("72 mm³");
    expect(Math.hypot(at[0] - 1, at[1] - 13, at[2] - 8)).toBeLessThan(4.5);
  });

  test("under 2 mm³ is returned but is no error", () => {
    const split = soundSplit(windowed(0.9));
    expect(trappedIn(split)).toBeCloseTo(1.62, 2);
    expect(codes(split)).not.toContain("undercut");
  });

  test("a tight block is refused with the figures", () => {
    expect(() => splitProduct(cup(), { min: [-22.5, -40, -20], max: [40, 40, 50] })).toThrow(/4 mm.*−X.*2\.5 mm/);
    expect(() => splitProduct(cup(), { min: [-40, -40, -20], max: [40, 40, 27] })).toThrow(/cavity.*3 mm short/);
  });

  test("a product whose faces pass through one another is refused with the place", () => {
    const wedges = [20, -20].map((angle) =>
      model((solids) => solids.cube([30, 30, 6], true).rotate([angle, 0, 7 * angle])),
    );
    const crossed = gatherMeshes(wedges);
    expect(() => splitProduct(crossed, blockAround(crossed))).toThrow(/cannot be split: at X/);
  });

  test("an open surface is refused", () => {
    const { positions, indices } = model((solids) => solids.sphere(10, 16));
    const torn = { positions, indices: indices.slice(3) };
    expect(() => splitProduct(torn, blockAround(torn))).toThrow(InputError);
  });
});

test.each(Array.from({ length: 24 }, (_, i) => i + 1))("the shell of seed %i fills its block and opens", (seed) => {
  const { mesh, axis, trapped } = randomShell(seed);
  const pull = rankPulls(mesh).best;
  expect(dot(pull, axis)).toBeCloseTo(1, 8);
  const split = soundSplit(placed(mesh, pull), 0.6);
  expect(Math.abs(trappedIn(split) - trapped)).toBeLessThan(0.2);
  expect(codes(split).includes("undercut")).toBe(trapped > 0);
});
