import { type Kernel, placeMesh, type Solid, toMesh, withKernel } from "@toolroom/geometry";
import { add, cross, dot, type Frame, type Mesh, normalize, scale, type Vec3 } from "@toolroom/model";

export const model = (build: (solids: Kernel["Manifold"]) => Solid): Mesh =>
  withKernel(({ Manifold }) => toMesh(build(Manifold)));

/** A turn about an axis through the origin (Rodrigues), then a shift. */
export function turn(about: Vec3, degrees: number, origin: Vec3 = [0, 0, 0]): Frame {
  const axis = normalize(about);
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const image = (v: Vec3) => add(add(scale(v, cos), scale(cross(axis, v), sin)), scale(axis, dot(axis, v) * (1 - cos)));
  return { origin, x: image([1, 0, 0]), y: image([0, 1, 0]), z: image([0, 0, 1]) };
}

/** Ø40 × 30 with 2 mm walls and no draft, open towards −Z. */
export const cup = (): Mesh =>
  model((solids) => solids.cylinder(30, 20, 20, 64).subtract(solids.cylinder(29, 18, 18, 64).translate([0, 0, -1])));

function diceOf(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  const between = (low: number, high: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return low + (state / 2 ** 32) * (high - low);
  };
  const chance = (share: number) => between(0, 1) < share;
  const some = <T>(most: number, make: (i: number) => T) =>
    Array.from({ length: Math.floor(between(0, most + 1)) }, (_, i) => make(i));
  return { between, chance, some };
}

export interface Shell {
  /** Tilted and shifted at random. */
  mesh: Mesh;
  /** Where its closed end points. */
  axis: Vec3;
  /** mm³ of its side windows, by booleans: in an upright wall, all that a pull along `axis` traps. */
  trapped: number;
}

/** An open box with random draft, corners, holes, bosses, ribs, notches, a sloping rim and side windows: in one upright wall, or in any. */
export function randomShell(seed: number, walls: "one" | "any" = "one"): Shell {
  const { between, chance, some } = diceOf(seed);
  const [width, length, height, wall] = [between(30, 70), between(40, 110), between(12, 28), between(1.2, 3)];
  const radius = between(wall + 1.5, 9);
  const taper = chance(0.35) ? 0 : Math.tan((between(0.3, 3) * Math.PI) / 180);
  const segments = 4 * Math.floor(between(3, 12));
  let trapped = 0;
  const upright = model((solids) => {
    const tub = (inset: number, from: number, to: number) =>
      solids.hull(
        [-1, 1].flatMap((x) =>
          [-1, 1].map((y) =>
            solids
              .cylinder(to - from, radius - inset - taper * from, radius - inset - taper * to, segments)
              .translate([x * (width / 2 - radius), y * (length / 2 - radius), from]),
          ),
        ),
      );
    const place = (z: number): Vec3 => [between(-0.25, 0.25) * width, between(-0.3, 0.3) * length, z];
    const outside = tub(0, 0, height);
    const ribs = some(3, () =>
      solids
        .cube([2 * length, between(0.6, 2), height], true)
        .rotate([0, 0, chance(0.5) ? 90 : between(0, 180)])
        .translate(place(height / 2 + between(0.7, 0.85) * height))
        .intersect(tub(wall / 2, 0, height - wall / 2)),
    );
    const bosses = some(3, () => {
      const foot = between(-3, height / 2);
      return solids.cylinder(height - wall / 2 - foot, 2.5, 2.5 + taper * height, segments).translate(place(foot));
    });
    const holes = some(4, () => {
      const bore = between(0.8, 5);
      return solids.cylinder(3 * height, bore, bore + between(-taper, taper) * 12, segments, true).translate(place(0));
    });
    const notches = some(3, () => {
      const [span, depth] = [between(2, 14), between(0.3, 0.4 * height)];
      const tool = chance(0.5)
        ? solids.cube([span, 12, 2 * depth], true)
        : solids.cylinder(12, depth, depth, segments, true).rotate([90, 0, 0]);
      return tool.translate([between(-0.5, 0.5) * width, ((chance(0.5) ? 1 : -1) * length) / 2, 0]);
    });
    let shell = outside.subtract(tub(wall, -1, height - wall));
    if (chance(0.3)) shell = shell.trimByPlane([between(-0.03, 0.03), between(-0.03, 0.03), 1], between(0, 1));
    shell = solids.difference([solids.union([shell, ...ribs, ...bosses]), ...holes, ...notches]);
    shell = shell.decompose().reduce((a, b) => (b.volume() > a.volume() ? b : a));
    if (walls === "any") {
      for (const side of [0, 1, 2, 3].filter((k) => k === seed % 4 || chance(0.3))) {
        const [reach, span] = side % 2 ? [length, width] : [width, length];
        const [deep, high] = [2 * (wall + taper * height + 0.2), between(1.5, 0.2 * height)];
        const opening = chance(0.5)
          ? solids.cube([deep, between(3, 8), high], true)
          : solids.cylinder(deep, high / 2 + 0.5, high / 2 + 0.5, segments, true).rotate([0, 90, 0]);
        const window = opening
          .translate([reach / 2, between(-0.15, 0.15) * span, 0.56 * height])
          .rotate([0, 0, 90 * side]);
        trapped += shell.intersect(window).volume();
        shell = shell.subtract(window);
      }
      return shell;
    }
    // Only in a vertical wall is a window's whole volume trapped.
    if (taper === 0 && chance(0.6)) {
      const window = solids.cube([2 * wall + 0.2, between(3, 8), 2], true).translate([width / 2, 0, 0.55 * height]);
      trapped = shell.intersect(window).volume();
      shell = shell.subtract(window);
    }
    return shell;
  });
  const angle = chance(0.3) ? 0 : between(0, 180);
  const tilt = turn([between(-1, 1), between(-1, 1), between(-1, 1)], angle, [between(-80, 80), between(-80, 80), 0]);
  return { mesh: placeMesh(upright, tilt), axis: tilt.z, trapped };
}

/** A drafted cap, round, oblong or with a bay, whose rim is level, sloping, arched or saddled, and has notches anywhere. */
export function randomRim(seed: number): Mesh {
  const { between, chance, some } = diceOf(seed);
  const [width, length, height] = [between(18, 30), between(20, 45), 24];
  return model((solids) => {
    const radius = chance(0.3) ? width - 0.5 : between(2, 8);
    const post = (x: number, y: number) =>
      solids.cylinder(height + 10, radius, radius - 1.5, 32).translate([x, y, -10]);
    let cap = solids.hull(
      [-1, 1].flatMap((x) => [-1, 1].map((y) => post(x * (width - radius), y * Math.max(0.5, length - radius)))),
    );
    if (chance(0.4)) {
      const bay = between(3, 12);
      cap = cap.subtract(
        solids.cylinder(height + 12, bay, bay + 1.5, 32).translate([width - between(0, 0.6) * bay, 0, -11]),
      );
    }
    const below = [
      () => solids.cube([200, 200, 40], true).translate([0, 0, -20]),
      () =>
        solids
          .cube([200, 200, 40], true)
          .translate([0, 0, -20])
          .rotate([between(-6, 6), between(-6, 6), 0]),
      () =>
        solids
          .cylinder(200, 200, 200, 360, true)
          .rotate([0, 90, chance(0.5) ? 0 : between(0, 90)])
          .translate([0, 0, -197]),
      () => solids.sphere(300, 256).translate([between(-9, 9), between(-9, 9), -297]),
    ][seed % 4]();
    const notches = some(3, () => {
      const [half, top, lean] = [between(0.3, 6), between(4, 12), chance(0.4) ? 0 : between(0.02, 0.5)];
      const corners = [-12, top].flatMap((z) =>
        [10, 80].flatMap((x) => [-1, 1].map((y): Vec3 => [x, y * (half + lean * (top - z)), z])),
      );
      return solids.hull(corners).rotate([0, 0, between(0, 360)]);
    });
    return solids.difference([cap, below, ...notches]);
  });
}

type Solids = Kernel["Manifold"];

/** 40 × 60 × 20 with 2 mm walls drafted by 1°, open towards −Z, and whatever `more` makes of it. */
export const cover = (more: (shell: Solid, solids: Solids) => Solid): Mesh =>
  model((solids) => {
    const tub = (inset: number, from: number, to: number) =>
      solids.hull(
        [from, to].flatMap((z) =>
          [-1, 1].flatMap((x) =>
            [-1, 1].map((y): Vec3 => [x * (20 - inset - z * 0.0175), y * (30 - inset - z * 0.0175), z]),
          ),
        ),
      );
    return more(tub(0, 0, 20).subtract(tub(2, -1, 18)), solids);
  });

/** A window 10 wide and 5 high in the +X wall, and a catch 1.2 deep inside the −Y wall. */
export const latchedCover = (): Mesh =>
  cover((shell, solids) =>
    shell.subtract(solids.cube([6, 10, 5]).translate([16, 0, 7])).add(solids.cube([8, 2.2, 2]).translate([-4, -29, 2])),
  );

/** A cap 12 high with a bore of Ø28 and walls 1.5 thick, and in the bore a V groove from Z 2 to 4. */
export const beadedCap = (depth: number, more = (cap: Solid, _: Solids) => cap): Mesh =>
  model((solids) => {
    const groove = [
      solids.cylinder(1, 14, 14 + depth, 48),
      solids.cylinder(1, 14 + depth, 14, 48).translate([0, 0, 1]),
    ];
    const bore = solids.cylinder(10.5, 14, 14, 48).add(solids.union(groove).translate([0, 0, 2]));
    return more(solids.cylinder(12, 15.5, 15.3, 48).subtract(bore), solids);
  });
