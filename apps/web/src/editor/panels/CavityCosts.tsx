import { counted, currencyOf, formatNumber, LAYOUT_ID, RATES_ID } from "@toolroom/model";
import { type CavityCost, cavityCurve } from "@toolroom/moulding/editing";
import { setValue } from "../../project/redesign.ts";
import { useEditor } from "../context.ts";
import { Block, EditButton, Hint } from "./parts.tsx";

const BARS: Record<NonNullable<CavityCost["bar"]>, string> = { "no-press": "No press", "too-slow": "Too slow" };

const MONEY = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/** The plot's size, and the room round it for figures. */
const [WIDTH, HEIGHT, EDGE] = [280, 110, 18];

/** Costs are to a logarithmic scale, since the dearest count may cost fifty times the cheapest. */
function Curve({ costs, best }: { costs: CavityCost[]; best?: number }) {
  const least = Math.min(...costs.map(({ each }) => each));
  const most = Math.max(...costs.map(({ each }) => each));
  const points = costs.map((cost, i) => ({
    ...cost,
    x: EDGE + ((WIDTH - 2 * EDGE) * i) / Math.max(1, costs.length - 1),
    y: HEIGHT - EDGE - 6 - (HEIGHT - 2 * EDGE - 6) * (Math.log(cost.each / least) / Math.log(most / least) || 0),
  }));
  return (
    <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Cost a part against the number of cavities">
      <polyline points={points.map(({ x, y }) => `${x},${y}`).join(" ")} className="fill-none stroke-accent" />
      {points.map(({ cavities, each, bar, x, y }) => (
        <g key={cavities} textAnchor="middle" fontSize={10}>
          <circle
            cx={x}
            cy={y}
            r={cavities === best ? 5 : 2.5}
            className={bar ? "fill-panel stroke-quiet" : "fill-accent"}
          />
          {cavities === best && (
            <text x={x} y={y - 9} className="fill-ink">
              {MONEY.format(each)}
            </text>
          )}
          <text x={x} y={HEIGHT - 4} className="fill-quiet">
            {cavities}
          </text>
        </g>
      ))}
    </svg>
  );
}

/** What a part costs with each number of cavities. */
export function CavityCosts() {
  const { project, assembly, built } = useEditor("assembly", "built");
  const curve = built && cavityCurve(assembly, built.build);
  if (!built || !curve) return null;
  const [{ parts, costs, best, isFamily }, currency] = [curve, currencyOf(assembly.object(RATES_ID))];
  return (
    <Block title="Cost a part">
      <Curve costs={costs} best={best} />
      <Hint>
        {best
          ? `For ${Math.round(parts).toLocaleString("en")} parts, it is lowest with ${counted(best, "cavity", "cavities")}.`
          : "No count makes the job's parts a year on a press of the catalogue."}{" "}
        Other counts are scaled from this mould's estimate, at the rates under Estimate.
      </Hint>
      {best && best !== built.build.impressions.length && !isFamily && (
        <EditButton onClick={() => setValue(project, LAYOUT_ID, "params.cavities", String(best))}>
          Use {counted(best, "cavity", "cavities")}
        </EditButton>
      )}
      <details>
        <summary className="cursor-pointer text-quiet">The figures</summary>
        <table className="w-full text-right tabular-nums">
          <thead className="text-xs text-quiet">
            <tr>
              {["Cavities", `Tools, ${currency}`, "Press", `A part, ${currency}`].map((title) => (
                <th key={title} className="font-normal">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {costs.map(({ cavities, tool, tools, press = 0, each, bar }) => (
              <tr key={cavities} className={cavities === best ? "font-semibold" : undefined}>
                <td>{cavities}</td>
                <td>{`${tools > 1 ? `${tools} × ` : ""}${MONEY.format(tool)}`}</td>
                <td>{bar ? BARS[bar] : `${formatNumber(press)} t`}</td>
                <td>{MONEY.format(each)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </details>
    </Block>
  );
}
