import type { Cascade } from "@toolroom/brep";
import { frameOf, toRadians } from "@toolroom/model";
import { formShape } from "../../brep/src/forms.ts";
import { placeShape } from "../../brep/src/place.ts";
import { edgesOf, solidsOf, vec3Of, verticesOf } from "../../brep/src/shapes.ts";
import { random } from "../../cam/test/parts.ts";

/** Ways to model with the kernel. Forms are as in a catalogue item. */
export function modeller(cascade: Cascade) {
  const { occ, keep } = cascade;
  const point = (at) => keep(new occ.gp_Pnt(...at));
  const boolean = (Operation) => (shape, tools) =>
    tools.reduce((sum, tool) => solidsOf(cascade, keep(keep(new Operation(sum, tool)).Shape()))[0], shape);

  function roundedRectangle(x, y, radius, z) {
    const corners = [
      [x, y],
      [-x, y],
      [-x, -y],
      [x, -y],
    ];
    const at = (k, eighths) => {
      const angle = (Math.PI / 4) * (2 * k + eighths);
      return point([corners[k % 4][0] + radius * Math.cos(angle), corners[k % 4][1] + radius * Math.sin(angle), z]);
    };
    const wire = keep(new occ.BRepBuilderAPI_MakeWire());
    for (let k = 0; k < 4; k++) {
      const arc = keep(keep(new occ.GC_MakeArcOfCircle(at(k, 0), at(k, 1), at(k, 2))).Value());
      for (const curve of [[arc], [at(k, 2), at(k + 1, 0)]])
        wire.Add(keep(keep(new occ.BRepBuilderAPI_MakeEdge(...curve)).Edge()));
    }
    return keep(wire.Wire());
  }

  return {
    cut: boolean(occ.BRepAlgoAPI_Cut),
    fuse: boolean(occ.BRepAlgoAPI_Fuse),
    form: (form, origin = [0, 0, 0], turns = [0, 0, 0]) =>
      formShape(cascade, { form: { x: 0, y: 0, ...form }, frame: frameOf(origin, turns) }),
    torus: (radius, tube, origin = [0, 0, 0], turns = [0, 0, 0]) =>
      placeShape(cascade, keep(keep(new occ.BRepPrimAPI_MakeTorus(radius, tube)).Shape()), frameOf(origin, turns)),
    /** Drafted, with round corners about (±x, ±y) of `radius` at Z = 0, and a fillet round its top. */
    tub({ x, y, radius, taper, from, to, fillet }) {
      const loft = keep(new occ.BRepOffsetAPI_ThruSections(true, true));
      for (const z of [from, to]) loft.AddWire(roundedRectangle(x, y, radius - taper * z, z));
      const shape = keep(loft.Shape());
      const rounding = keep(new occ.BRepFilletAPI_MakeFillet(shape));
      for (const edge of edgesOf(cascade, shape))
        if (verticesOf(cascade, edge).every((end) => vec3Of(occ.BRep_Tool.Pnt(end))[2] > to - 1e-6))
          rounding.Add(fillet, edge);
      return solidsOf(cascade, keep(rounding.Shape()))[0];
    },
  };
}

/**
 * A drafted, filleted shell, open towards −Z, with bosses, windows in its top, and a rim that may be stepped, notched and
 * curved. With `sideWindows`, its walls have windows too, which are undercuts.
 */
export function randomExactShell(cascade: Cascade, seed: number, { sideWindows = false } = {}) {
  const next = random(Math.imul(seed, 0x9e3779b1) >>> 0);
  const between = (low, high) => low + next() * (high - low);
  const some = (most, make) => Array.from({ length: Math.floor(between(0, most + 1)) }, (_, i) => make(i));
  const { cut, fuse, form, tub } = modeller(cascade);

  const [x, y, radius, height, wall] = [
    between(10, 22),
    between(16, 35),
    between(6, 9),
    between(16, 24),
    between(1.2, 2.5),
  ];
  const [taper, fillet] = [next() < 0.2 ? 0 : Math.tan(toRadians(between(0.5, 3))), wall + between(0.5, 2)];
  const outside = tub({ x, y, radius, taper, from: 0, to: height, fillet });
  const inside = tub({ x, y, radius: radius - wall, taper, from: -1, to: height - wall, fillet: fillet - wall });
  const round = (from, to, diameter, narrowing = 0) => ({
    kind: "round",
    profile: [
      [diameter, from],
      [diameter + narrowing, to],
    ],
  });

  const bosses = some(2, (i) => ({ at: [between(-x + 4, x - 4), (i ? -0.7 : 0.7) * y, 0], foot: between(2, 9) }));
  const body = fuse(
    cut(outside, [inside]),
    bosses.map(({ at, foot }) => form(round(foot, height - wall / 2, 5, 0.4), at)),
  );
  const bores = bosses.map(({ at, foot }) =>
    form(round(foot - 1, next() < 0.5 ? height + 1 : height - wall - 1, 2.6, -0.2), at),
  );
  const windows = some(2, (i) => {
    const at = [between(-x + 5, x - 5), (i ? -0.22 : 0.22) * y, 0];
    const [from, to, size] = [height - wall - 1, height + 1, between(3, 5)];
    return next() < 0.5
      ? form(round(from, to, size, between(-0.4, 0.4)), at)
      : form({ kind: "block", width: size, length: 3, from, to }, at, [0, 0, between(0, 90)]);
  });

  /** Along Y, from the middle through the wall at one end. */
  const throughEnd = (shape, at, end) => form(shape, at, [90, 0, end > 0 ? 180 : 0]);
  const reach = y + radius + 1;
  const notches = some(2, (i) => {
    const [half, rise, lean] = [between(2, 5), between(2, 6), between(0.1, 1)];
    const outline = [
      [-half - lean * (rise + 1), -1],
      [half + lean * (rise + 1), -1],
      [half, rise],
      [-half, rise],
    ];
    const at = [between(-x, x) / 2, (i ? -1 : 1) * (y - 1), 0];
    return next() < 0.5
      ? throughEnd({ kind: "prism", outline, from: 1, to: radius + 2 }, at, i ? -1 : 1)
      : throughEnd(round(1, radius + 2, 4 * half), [at[0], at[1], -half], i ? -1 : 1);
  });
  const rim = between(0, 1);
  const [bow, start, rise] = [between(60, 300), between(-0.5, 0.8) * y, between(1, 4)];
  const step = [
    [start, -1],
    [reach + 5, -1],
    [reach + 5, rise],
    [start + between(0.5, 8), rise],
  ];
  const rims =
    rim < 0.4
      ? [form(round(-50, 50, 2 * bow), [0, between(-y, y) / 2, rise - bow], [0, 90, 0])]
      : rim < 0.7
        ? [form({ kind: "prism", outline: step, from: -50, to: 50 }, [0, 0, 0], [90, 0, 90])]
        : [];
  const ports = [-1, 1].slice(0, sideWindows ? 1 + Math.round(next()) : 0).map((side) => {
    const [from, to] = [x + radius - wall - 2, x + radius + 1];
    const port =
      next() < 0.5 ? round(from, to, between(2, 4)) : { kind: "block", width: 3, length: between(3, 9), from, to };
    return form(port, [0, between(-y, y) / 2, between(7, height - fillet - 2.5)], [0, 90 * side, 0]);
  });
  return cut(body, [...bores, ...windows, ...notches, ...rims, ...ports]);
}
