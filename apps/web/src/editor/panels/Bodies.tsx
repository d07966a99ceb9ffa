import { type BodySummary, type BuiltProduct, formatNumber, type Product } from "@toolroom/model";
import { takeAgain } from "../../project/product-file.ts";
import { useProject } from "../context.ts";
import { sizeText } from "../units.ts";
import { Block, EditButton } from "./parts.tsx";

const SHADES = ["#8f4512", "#bd5f1c", "#ea7d2d", "#f7a566"];

function Sketch({ rows }: { rows: string[] }) {
  const runsOf = (shade: number) =>
    rows.flatMap((row, y) =>
      [...row.matchAll(new RegExp(`${shade}+`, "g"))].map((run) => `M${run.index} ${y + 0.5}h${run[0].length}`),
    );
  return (
    <svg viewBox={`0 0 ${rows.length} ${rows.length}`} className="size-9 shrink-0" aria-hidden="true">
      {SHADES.map((colour, i) => (
        <path key={colour} stroke={colour} d={runsOf(i + 1).join("")} />
      ))}
    </svg>
  );
}

export function BodyLabel({ body: { name, size, volume, fault }, sketch }: { body: BodySummary; sketch?: string[] }) {
  return (
    <>
      {sketch ? <Sketch rows={sketch} /> : <span className="size-9 shrink-0" />}
      <span className="min-w-0">
        <span className="block truncate" title={name}>
          {name}
        </span>
        <span className="block text-xs text-quiet tabular-nums">
          {sizeText(size)} mm, {formatNumber(volume / 1000, 2)} cm³
        </span>
        {fault && <span className="block text-xs text-bad">It cannot be moulded: {fault}</span>}
      </span>
    </>
  );
}

/** Which of a file's bodies are moulded. */
export function Bodies({ product, measured }: { product: Product; measured: BuiltProduct }) {
  const project = useProject();
  const { bodies, sketches = {} } = measured;
  if (bodies.length < 2) return null;
  const chosen = (product.bodies?.length ? product.bodies : [measured.body]).filter((body) => body <= bodies.length);
  return (
    <Block title={`Moulded: ${chosen.length} of ${bodies.length} bodies`}>
      <ul className="max-h-52 overflow-auto">
        {chosen.map((body) => (
          <li key={body} className="flex items-center gap-2 py-1">
            <BodyLabel body={bodies[body - 1]} sketch={sketches[body]} />
          </li>
        ))}
      </ul>
      <EditButton onClick={() => takeAgain(project, product)}>Choose the bodies</EditButton>
    </Block>
  );
}
