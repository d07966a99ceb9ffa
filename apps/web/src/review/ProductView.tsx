import { boxSize, counted, type Mesh, norm, type ReviewPart, type Vec3 } from "@toolroom/model";
import { useMemo, useState } from "react";
import { type BufferGeometry, CylinderGeometry, IcosahedronGeometry, Matrix4, Quaternion, Vector3 } from "three";
import type { Model } from "../api/review.ts";
import { Toggles } from "../ui/controls.tsx";
import type { Item } from "../view/item.ts";
import { ModelView } from "./ModelView.tsx";
import { marksOn } from "./marks.ts";

const COLOURS = { product: "#e4e7ea", line: "#1760d4", gate: "#e0301e", ejector: "#1f9d55" };
const SIDES: [string, Vec3][] = [
  ["Cavity side", [0.55, -0.75, 0.9]],
  ["Ejector side", [0.4, -0.6, -1]],
];

/** Copies of a shape as one mesh. */
function repeated(shape: BufferGeometry, places: Matrix4[]): Mesh {
  const corners = (shape.index ? shape.toNonIndexed() : shape).getAttribute("position");
  const positions = new Float32Array(places.length * corners.array.length);
  for (const [i, place] of places.entries())
    positions.set(corners.clone().applyMatrix4(place).array, i * corners.array.length);
  return { positions, indices: Uint32Array.from({ length: positions.length / 3 }, (_, i) => i) };
}

/** A thin rod along each side of each loop. Unlike a line, it is as bold on any screen, and hides behind the product. */
function rods(loops: Vec3[][], radius: number): Mesh {
  const places = loops.flatMap((loop) =>
    loop.map((corner, i) => {
      const [from, to] = [new Vector3(...corner), new Vector3(...loop[(i + 1) % loop.length])];
      const way = to.clone().sub(from);
      const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), way.clone().normalize());
      return new Matrix4().compose(from.lerp(to, 0.5), turn, new Vector3(1, way.length() + radius, 1));
    }),
  );
  return repeated(new CylinderGeometry(radius, radius, 1, 5, 1, true), places);
}

/** The product alone, with the marks that the mould will leave on it. */
export function ProductView({ model, product, className }: { model: Model; product: ReviewPart; className: string }) {
  const [side, setSide] = useState(0);
  const { items, legend } = useMemo(() => {
    const { ejectors, ejectorCount, gates } = marksOn(product, model);
    const size = norm(boxSize(product.box));
    const meshes = {
      product: model.meshes.get(product.mesh) as Mesh,
      line: rods(model.lines ?? [], size / 200),
      gate: repeated(
        new IcosahedronGeometry(size / 70, 2),
        gates.map((gate) => new Matrix4().makeTranslation(...gate)),
      ),
      ejector: ejectors,
    };
    const kinds = (Object.keys(meshes) as (keyof typeof meshes)[]).filter((kind) => meshes[kind].indices.length > 0);
    const words = {
      product: "",
      line: "Parting line",
      gate: counted(gates.length, "gate"),
      ejector: counted(ejectorCount, "ejector mark"),
    };
    return {
      items: kinds.map(
        (id): Item => ({
          id,
          hash: `${id} ${model.key}`,
          mesh: meshes[id],
          matrix: new Matrix4(),
          colour: COLOURS[id],
        }),
      ),
      legend: kinds.slice(1).map((kind) => ({ colour: COLOURS[kind], text: words[kind] })),
    };
  }, [model, product]);

  return (
    <>
      <ModelView
        label="3D view of the product"
        items={items}
        subject={`side ${side}`}
        from={SIDES[side][1]}
        className={className}
      />
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 p-3">
        <div role="toolbar" aria-label="Side of the product" className="flex gap-1">
          <Toggles className="h-9" options={SIDES.map(([name], i) => [i, name])} value={side} onChange={setSide} />
        </div>
        <ul aria-label="Marks" className="flex flex-wrap gap-x-4 text-sm">
          {legend.map(({ colour, text }) => (
            <li key={text} className="flex items-center gap-1.5">
              <span
                className={`rounded-full ${colour === COLOURS.line ? "h-1 w-4" : "size-3"}`}
                style={{ background: colour }}
              />
              {text}
            </li>
          ))}
        </ul>
      </div>
    </>
  );
}
