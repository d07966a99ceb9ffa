import { formatNumber, type MapName, mainProduct } from "@toolroom/model";
import { readingAt, SIDE_NAMES } from "../analysis/maps.ts";
import type { SurveyMesh } from "../analysis/paint.ts";
import { shownMap } from "../analysis/shown.ts";
import { type Lengths, useLengths } from "../ui/lengths.ts";
import { Spinner } from "../ui/Spinner.tsx";
import { useFields, useProject } from "./context.ts";

const percent = (share: number) => (share > 0 && share < 0.001 ? "< 0.1" : formatNumber(100 * share, 1));

function probeText(
  { values }: SurveyMesh,
  patch: number | undefined,
  map: MapName,
  lengths: Lengths,
  isCooled: boolean,
): string {
  if (patch === undefined) return "Point at the product to read it.";
  const { face, draft, thickness, side, steel } = readingAt(values, patch);
  if (map === "water") return isCooled ? `Steel at ${formatNumber(steel, 1)} °C\n${SIDE_NAMES[side]}` : "";
  const wall = Number.isNaN(thickness) ? "" : `Wall ${lengths.text(thickness, 2)} · `;
  return `${wall}Draft ${formatNumber(Math.abs(draft), 1)}°\n${SIDE_NAMES[side]} · Face ${face + 1}`;
}

/** What the colours mean, how much of the surface has each, and the figures under the pointer. */
export function Legend() {
  const { catalog } = useProject();
  const lengths = useLengths();
  const state = useFields("map", "survey", "built", "assembly", "probe");
  if (!state.map || state.map === "study" || !mainProduct(state.built?.build)) return null;
  const shown = shownMap(state, catalog);
  return (
    <section
      aria-label="Legend"
      className="pointer-events-none absolute top-37 right-2 grid w-60 gap-1 rounded-md border bg-panel/90 p-2 text-xs shadow-xs"
    >
      {shown ? (
        <>
          <ul>
            {shown.bands.map(({ label, colour }, band) => (
              <li
                key={label}
                className={`flex items-center gap-1.5 ${state.probe !== undefined && shown.bandOf[state.probe] === band ? "font-semibold" : ""}`}
              >
                <span className="size-2.5 shrink-0 rounded-xs" style={{ background: colour }} />
                {label}
                <span className="ml-auto whitespace-nowrap text-quiet tabular-nums">
                  {" "}
                  {percent(shown.shares[band])} %
                </span>
              </li>
            ))}
          </ul>
          <p className="text-quiet">The arrow points at the cavity.</p>
          <output aria-label="Probe" aria-live="off" className="h-9 border-t pt-1 whitespace-pre-line tabular-nums">
            {probeText(
              shown.survey,
              state.probe,
              state.map,
              lengths,
              mainProduct(state.built?.build)?.analysis?.coolSteel !== undefined,
            )}
          </output>
        </>
      ) : (
        <p className="flex items-center gap-2 text-quiet">
          <Spinner /> Fetching the map…
        </p>
      )}
    </section>
  );
}
