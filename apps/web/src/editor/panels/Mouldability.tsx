import {
  add,
  compose,
  normalize,
  PRODUCT_ID,
  placeDirection,
  placePoint,
  productOf,
  type Verdict,
} from "@toolroom/model";
import { SeverityIcon, VERDICT_GRADES } from "../../ui/SeverityIcon.tsx";
import { useEditor } from "../context.ts";
import { MapButtons } from "../MapButtons.tsx";
import { Block } from "./parts.tsx";

/** The report against the chosen plastic. A line opens its colour map at its worst place. */
export function Mouldability({ id = PRODUCT_ID }: { id?: string }) {
  const { project, assembly, built } = useEditor("assembly", "built");
  const { analysis, frame } = built?.build.products.find((each) => each.id === id) ?? {};
  if (!analysis || !frame) return null;
  const visit = ({ map, at, facing }: Verdict) => {
    const toMould = compose(frame, analysis.toImpression);
    // A little from the side, so that the face has depth and the view is never straight along Z.
    const from = facing && normalize(add(placeDirection(toMould, facing), [0.25, -0.35, 0.2]));
    // Only the first product of a family has colour maps.
    project.set({
      map: id === PRODUCT_ID ? map : undefined,
      toolpath: undefined,
      flight: { parts: [id], at: at && placePoint(toMould, at), from },
    });
  };
  return (
    <Block title={`Mouldability in ${productOf(assembly.design)?.plastic}`}>
      {id === PRODUCT_ID && (
        <div role="toolbar" aria-label="Maps" className="flex flex-wrap rounded border p-0.5 *:px-1!">
          <MapButtons />
        </div>
      )}
      <ul className="-mx-3">
        {analysis.report.map((verdict) => (
          <li key={verdict.code}>
            <button
              type="button"
              disabled={!verdict.map}
              title={verdict.grade === "green" ? verdict.message : undefined}
              className="grid w-full grid-cols-[auto_minmax(0,1fr)_auto] items-center gap-x-2 px-3 py-1 text-left enabled:hover:bg-wash"
              onClick={() => visit(verdict)}
            >
              <SeverityIcon grade={VERDICT_GRADES[verdict.grade]} />
              <span className="font-medium">{verdict.title}</span>
              <span className="text-quiet capitalize"> {verdict.grade}</span>
              {verdict.grade !== "green" && (
                <span className="col-span-2 col-start-2 text-xs text-quiet"> {verdict.message}</span>
              )}
            </button>
          </li>
        ))}
      </ul>
    </Block>
  );
}
