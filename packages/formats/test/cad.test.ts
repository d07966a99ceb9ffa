import { meshBox } from "@toolroom/geometry";
import { gzipSync, strToU8 } from "fflate";
import { describe, expect, test, vi } from "vitest";
import { summarise } from "../src/index.ts";
import { archive, boxFaces, igesFile, read } from "./files.ts";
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

  test.each<[string, Uint8Array]>([
    [
      "zipped",
      archive({ "__MACOSX/._lid.stp": "", "read me.txt": "", "lid.stp": lid().replaceAll("Lid", "Gehäuse 2°") }),
    ],
    ["gzipped", gzipSync(strToU8(lid().replaceAll("Lid", "Gehäuse 2°")))],
    ["in Latin-1", Buffer.from(lid().replaceAll("Lid", "Gehäuse 2°"), "latin1")],
    [
      "in Latin-1, far into the file",
      Buffer.from(
        lid()
          .replaceAll("Lid", "Gehäuse 2°")
          .replace("DATA;", `DATA;${"/* x */\n".repeat(50_000)}`),
        "latin1",
      ),
    ],
    [
      "tessellated",
      strToU8(stepOf((file) => [file.tessellatedBox([1, 2, 3])]).replaceAll("Lid", "Geh\\X2\\00E4\\X0\\use 2\\X\\B0")),
    ],
  ])("%s gives the same body and name", async (_, bytes) => {
    expect(summarise(await read(bytes, "lid.stpZ"))).toMatchObject({
      unit: "millimeter",
      bodies: [{ name: "Gehäuse 2°", size: [1, 2, 3], volume: 6 }],
      repairs: [],
    });
  });

  test("that is tessellated is scaled, turned and placed as Open CASCADE does the same exact solid", async () => {
    const boxesOf = async (solid: (file: StepFile) => string) => {
      const file = new StepFile("in");
      file.assembly(
        file.product("Lid", [solid(file)]),
        [
          [10, 0, 0],
          [0, 20, 5],
        ],
        [3, 4, 0],
      );
      const { bodies } = await read(String(file), "pair.step");
      return bodies.flatMap(({ mesh }) => Object.values(meshBox(mesh)).flat());
    };
    const exact = await boxesOf((file) => file.solid(FACES));
    expect(exact.length).toBe(12);
    expect(await boxesOf((file) => file.tessellatedBox([1, 2, 3]))).toEqual(exact.map((mm) => expect.closeTo(mm, 3)));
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
      /face 1 of Lid could not be meshed/,
    ],
    ["broken records", lid().replace("DATA;", ""), /damaged/],
    [
      "triangles on a missing point",
      stepOf((file) => [file.tessellatedBox([1, 2, 3])]).replace("(5,6,8,7)", "(5,6,8,9)"),
      /damaged/,
    ],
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

  test.each([
    ["bytes", (name: string) => Buffer.byteLength(name)],
    ["letters", (name: string) => name.length],
  ])("with names in UTF-8, and its columns counted in %s, is read with them", async (_, lengthOf) => {
    const [name, label] = ["Gehäuse 外壳", "Düse"];
    const [forName, forLabel] = ["N".repeat(lengthOf(name)), "L".repeat(lengthOf(label))];
    const text = igesFile(FACES, "2,2HMM", forName, forLabel).replaceAll(forName, name).replaceAll(forLabel, label);
    expect(summarise(await read(text, "lid")).bodies).toMatchObject([{ name: label, volume: expect.closeTo(6, 4) }]);
  });

  test("that is cut off is refused", async () => {
    await expect(read(igesFile(FACES, "2,2HMM").slice(0, -200), "lid.igs")).rejects.toThrow(/cut off/);
  });
});
