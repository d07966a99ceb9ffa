import { meshBox } from "@toolroom/geometry";
import { describe, expect, test, vi } from "vitest";
import { summarise } from "../src/index.ts";
import { boxFaces, igesFile, read } from "./files.ts";
import { StepFile } from "./step-file.ts";

const FACES = boxFaces([1, 2, 3]);

function stepOf(items: (file: StepFile) => string[], unit?: "in" | "none"): string {
  const file = new StepFile(unit);
  file.product("Lid", items(file));
  return String(file);
}

const lid = (unit?: "in" | "none") => stepOf((file) => [file.solid(FACES)], unit);

describe("STEP", () => {
  test("is known by its content, keeps its name, and ignores a unit that it does not need", async () => {
    expect(summarise(await read(lid(), "wrong.stl", "in"))).toEqual({
      unit: "millimeter",
      size: [1, 2, 3],
      volume: 6,
      bodies: [{ name: "Lid", size: [1, 2, 3], volume: 6 }],
      repairs: [],
    });
  });

  test("in inches is converted, though it defines millimetres first", async () => {
    const { unit, size } = summarise(await read(lid("in"), "lid.step"));
    expect([unit, size[1]]).toEqual(["inch", expect.closeTo(50.8, 4)]);
  });

  test("with no unit asks for one, and then takes it", async () => {
    await expect(read(lid("none"), "lid.step")).rejects.toThrow(/^lid.step: it declares no length unit/);
    expect(summarise(await read(lid("none"), "lid.step", "cm"))).toMatchObject({ unit: "none", size: [10, 20, 30] });
  });

  test("with one solid placed twice gives two bodies in two places", async () => {
    const file = new StepFile();
    file.assembly(file.product("Lid", [file.solid(FACES)]), [
      [10, 0, 0],
      [0, 20, 0],
    ]);
    const { bodies } = await read(String(file), "pair.step");
    expect(bodies.map(({ mesh }) => meshBox(mesh).min)).toEqual([
      [10, 0, 0],
      [0, 20, 0],
    ]);
    expect(new Set(bodies.map(({ name }) => name)).size).toBe(2);
  });

  test("follows a ball to within 0.02 mm on average", async () => {
    const { volume, repairs } = summarise(
      await read(
        stepOf((file) => [file.ball(10)]),
        "ball.step",
      ),
    );
    const shortfall = 10 - Math.cbrt((3 * volume) / (4 * Math.PI));
    expect(shortfall).toBeGreaterThan(0);
    expect(shortfall).toBeLessThan(0.02);
    expect(repairs).toEqual([]);
  });

  test("leaves out a construction surface beside the solid, and says so", async () => {
    const text = stepOf((file) => [file.ball(1), file.sheet(boxFaces([9, 9, 9], [5, 5, 5]).slice(0, 2))]);
    expect(summarise(await read(text, "lid.step"))).toMatchObject({
      size: [0, 1, 2].map(() => expect.closeTo(2, 1)),
      repairs: [expect.stringMatching(/open surface/)],
    });
  });

  test.each([
    ["a cut-off end", lid().slice(0, -400), /cut off/],
    ["no geometry", stepOf(() => []), /no solid/],
    ["only open faces", stepOf((file) => [file.sheet(FACES.slice(1))]), /no solid/],
    ["a face on a surface that is missing", lid().replace(/#\d+=PLANE.*\n/, ""), /4 edges round holes/],
    [
      "a face that cannot be meshed",
      lid().replace(/=PLANE(.*)\)/, "=SPHERICAL_SURFACE$1,0.)"),
      /a face of Lid could not be meshed/,
    ],
    ["broken records", lid().replace("DATA;", ""), /damaged/],
    ["other content", "<html></html>", /not a STEP file/],
  ])("with %s is refused, in silence", async (_, text, cause) => {
    const [log, write] = [vi.spyOn(console, "log"), vi.spyOn(process.stdout, "write")];
    await expect(read(text, "lid.step")).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(cause),
    });
    expect([...log.mock.calls, ...write.mock.calls]).toEqual([]);
    vi.restoreAllMocks();
  });
});

describe("IGES", () => {
  test("loose faces, wound either way, become one body in its unit", async () => {
    const faces = FACES.map((face, i) => (i % 3 ? face : face.toReversed()));
    const { unit, volume, bodies } = summarise(await read(igesFile(faces, "1,4HINCH"), "lid"));
    expect([unit, bodies.length]).toEqual(["inch", 1]);
    expect(volume / 25.4 ** 3).toBeCloseTo(6, 4);
  });

  test("that is cut off is refused", async () => {
    await expect(read(igesFile(FACES, "2,2HMM").slice(0, -200), "lid.igs")).rejects.toThrow(/cut off/);
  });
});
