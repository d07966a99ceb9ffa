import { setField } from "@toolroom/document";
import { type BuiltProduct, formatNumber, PRODUCT_ID, type Product } from "@toolroom/model";
import { chooseBody } from "../../project/product-file.ts";
import { Button } from "../../ui/Button.tsx";
import { useProject } from "../context.ts";
import { sizeText } from "../units.ts";
import { Option } from "./Option.tsx";
import { Choice, Fold } from "./parts.tsx";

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

/** Which of a file's bodies is moulded. The largest have pictures; if there are more, a list has them all. */
export function BodyChooser({ product, measured }: { product: Product; measured: BuiltProduct }) {
  const project = useProject();
  const { bodies, sketches = {} } = measured;
  const chosen = product.body ?? measured.body;
  const pictured = Object.keys(sketches).map(Number);
  if (bodies.length < 2) return null;
  return (
    <Fold title="Bodies" count={bodies.length}>
      <div role="radiogroup" aria-label="Body" className="max-h-52 overflow-auto">
        {pictured.map((body) => {
          const { name, size, volume } = bodies[body - 1];
          return (
            <Option
              key={body}
              group="body"
              isChosen={body === chosen}
              onChoose={() => chooseBody(project, product, body)}
            >
              <Sketch rows={sketches[body]} />
              <span className="min-w-0">
                <span className="block truncate" title={name}>
                  {name}
                </span>
                <span className="block text-xs text-quiet tabular-nums">
                  {sizeText(size)} mm, {formatNumber(volume / 1000, 2)} cm³
                </span>
              </span>
            </Option>
          );
        })}
      </div>
      {pictured.length < bodies.length && (
        <Choice
          label="All bodies"
          value={String(chosen)}
          options={bodies.map(({ name, size }, i) => [String(i + 1), `${name}, ${sizeText(size)}`])}
          onChange={(body) => chooseBody(project, product, Number(body))}
        />
      )}
      {product.body === undefined && project.canEdit && (
        <Button onClick={() => setField(project.doc, PRODUCT_ID, "body", chosen)}>Keep the largest</Button>
      )}
    </Fold>
  );
}
