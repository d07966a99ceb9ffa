import { findFaces } from "@toolroom/geometry";
import {
  type Cutter,
  dot,
  InputError,
  type Mesh,
  type MillSettings,
  mapLogic,
  norm,
  type Surface,
  type Vec3,
} from "@toolroom/model";
import { type Drop, offsetDrop } from "../drop/drop-cutter.ts";
import { type Skin, skinOf } from "../drop/skin.ts";
import { type Allows, allowedBy, planeSheet, sheetOf } from "./checks.ts";
import { areaOf, centreOf, meshOf, nearestOn, type Triangle, trianglesOf } from "./nearest.ts";

/** mm within which a cutter touches a face, or two faces are one. */
const TOUCH = 0.02;
/** mm that a picked face may have moved since, and the cosine of how far it may have turned. */
const MOVED = 2;
const TURNED = 0.8;

/** The part as one operation sees it. */
export interface Target {
  /** mm below the part surfaces. */
  thickness: number;
  /** For a cutter that is to leave `allowance` all round. */
  drop(cutter: Cutter, allowance?: number): Drop;
  /** The check surfaces, if there are any. */
  checks(cutter: Cutter): Allows | undefined;
  /** If there are part surfaces: whether the cutter touches one, or else whether it is over one. */
  onFaces(cutter: Cutter, how: "touching" | "over"): Allows | undefined;
}

export const both = (a: Allows | undefined, b: Allows | undefined): Allows | undefined =>
  a && b ? (tip) => a(tip) && b(tip) : (a ?? b);

/** The mesh that is milled, in the program's coordinates. */
export class Workpiece {
  readonly skin: Skin;
  private parts?: { triangles: Triangle[]; faces: Uint32Array };

  constructor(private readonly mesh: Mesh) {
    this.skin = skinOf(mesh);
  }

  targetOf({ region, thickness = 0 }: MillSettings): Target {
    const picked = region?.faces.flatMap((surface) => this.trianglesOn(surface)) ?? [];
    // The far side of the plastic looks down, and is cut from above all the same.
    const upright = picked.map((each): Triangle => (areaOf(each)[2] < 0 ? [each[0], each[2], each[1]] : each));
    const faces = picked.length > 0 ? skinOf(meshOf(upright), true) : undefined;
    const others = faces && thickness > 0 ? this.skinWithout(picked) : undefined;
    const within =
      region?.within &&
      mapLogic(region.within, (surface) =>
        surface.kind === "plane" ? planeSheet(surface.at, surface.normal) : sheetOf(this.trianglesOn(surface)),
      );
    return {
      thickness,
      drop: (cutter, allowance = 0) => {
        if (!faces || !others) return offsetDrop(this.skin, cutter, allowance - thickness);
        const [sunk, spared] = [
          offsetDrop(faces, cutter, allowance - thickness),
          offsetDrop(others, cutter, allowance),
        ];
        return (x, y, floor) => sunk(x, y, spared(x, y, floor));
      },
      checks: (cutter) => within && allowedBy(within, cutter),
      onFaces(cutter, how) {
        const drop = faces && offsetDrop(faces, cutter, TOUCH - thickness);
        return drop && (([x, y, z]) => drop(x, y, -Infinity) > (how === "over" ? -Infinity : z));
      },
    };
  }

  private get split() {
    this.parts ??= { triangles: trianglesOf(this.mesh), faces: findFaces(this.mesh) };
    return this.parts;
  }

  private skinWithout(picked: Triangle[]): Skin {
    const nearest = nearestOn(picked);
    return skinOf(meshOf(this.split.triangles.filter((each) => nearest(centreOf(each)).distance > TOUCH / 2)));
  }

  private trianglesOn(surface: Surface): Triangle[] {
    const found = this.search(surface).filter((triangle) => norm(areaOf(triangle)) > 0);
    if (found.length > 0) return found;
    throw new InputError(
      surface.kind === "missing"
        ? `there is no surface or product face called ${surface.name}. Pick it again, or mend the name.`
        : `the surface ${surface.name} is no longer on the part. Pick it again.`,
    );
  }

  private search(surface: Surface): Triangle[] {
    if (surface.kind === "missing") return [];
    if (surface.kind === "triangles") {
      const corner = (i: number): Vec3 => [surface.corners[i], surface.corners[i + 1], surface.corners[i + 2]];
      const count = surface.corners.length / 9;
      return Array.from({ length: count }, (_, t) => [corner(t * 9), corner(t * 9 + 3), corner(t * 9 + 6)]);
    }
    const { triangles, faces } = this.split;
    if (surface.kind === "plane") {
      const plane = planeSheet(surface.at, surface.normal);
      return triangles.filter((corners) => corners.every((corner) => Math.abs(plane(corner).height) < TOUCH));
    }
    const facing = triangles.flatMap((each, i) => {
      const area = areaOf(each);
      return dot(area, surface.normal) > TURNED * norm(area) ? i : [];
    });
    const hit = facing.length > 0 ? nearestOn(facing.map((i) => triangles[i]))(surface.at) : undefined;
    return hit && hit.distance <= MOVED ? triangles.filter((_, i) => faces[i] === faces[facing[hit.index]]) : [];
  }
}
