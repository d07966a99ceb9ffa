import { meshBox, placeMesh, verticalRays } from "@toolroom/geometry";
import { boxCentre, boxSize, type Mesh } from "@toolroom/model";
import { lookAlong } from "./directions.ts";

const PIXELS = 36;
const SHADES = 4;

/** A small picture of a mesh from above one corner: rows of digits, 0 where it is not and 1 to 4 from dark to light. */
export function sketchOf(mesh: Mesh): string[] {
  const turned = placeMesh(mesh, lookAlong([0.4, -0.7, 0.8]));
  const [box, rays] = [meshBox(turned), verticalRays(turned)];
  const [[left, top], [width, depth]] = [boxCentre(box), boxSize(box)];
  const pitch = Math.max(width, depth) / PIXELS;
  const step = pitch / 50;
  const heightAt = (x: number, y: number) => rays(x, y).at(-1)?.[1];
  const shadeAt = (x: number, y: number) => {
    const z = heightAt(x, y);
    if (z === undefined) return 0;
    const [alongX, alongY] = [heightAt(x + step, y), heightAt(x, y + step)].map((next) => ((next ?? z) - z) / step);
    // Lit from over the left shoulder.
    const light = (0.4 * alongX - 0.6 * alongY + 0.7) / Math.hypot(alongX, alongY, 1);
    return Math.min(SHADES, Math.max(1, Math.ceil(SHADES * light)));
  };
  const offsets = Array.from({ length: PIXELS }, (_, i) => (i + 0.5 - PIXELS / 2) * pitch);
  return offsets.map((down) => offsets.map((across) => shadeAt(left + across, top - down)).join(""));
}
