import { mainProduct, mapLabel, type Vec3 } from "@toolroom/model";
import { Bar } from "../editor/Bar.tsx";
import { useEditor, useSelector } from "../editor/context.ts";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import type { Viewer } from "../view/viewer.ts";
import { useDrawn } from "./drawn.ts";
import { Exaggeration, FillPlayer, MapChoice } from "./MapControls.tsx";
import { MapKey, Probe } from "./MapKey.tsx";
import { Painted } from "./Painted.tsx";
import { changeView, SOURCES, type Standing, sourceOf, sourcesOf } from "./shown.ts";
import type { StudyView } from "./view.ts";

const CAVEATS: Partial<Record<Standing, string>> = {
  quick: "A quick, coarse fill.",
  stale: "Stale: of an earlier design.",
};

function useShown() {
  const { project, studyView: view, ...known } = useEditor(...SOURCES, "studyView");
  const source = sourceOf(known, view);
  const onChange = (changes: Partial<StudyView>) => changeView(project, changes);
  return { known, view, source, onChange, drawn: useDrawn(view, source?.pictured) };
}

export function StudyChoice() {
  const { known, view, onChange } = useShown();
  return <MapChoice studies={sourcesOf(known).map(({ pictured }) => pictured)} {...{ view, onChange }} />;
}

/** The tool that goes with the map that is shown, if it has one. */
export function StudyBar() {
  const { view, drawn, onChange } = useShown();
  if (drawn?.map.moves)
    return (
      <Bar label="Warp">
        <Exaggeration value={drawn.exaggeration} onChange={onChange} />
      </Bar>
    );
  return (
    drawn?.map.name === "arrival" && (
      <Bar label="Filling">
        <FillPlayer studies={drawn.studies} {...{ view, onChange }} />
      </Bar>
    )
  );
}

/** The study on the product, with its legend. */
export function StudyInView({ viewer }: { viewer: Viewer }) {
  const { known, view, source, drawn, onChange } = useShown();
  const isComing = useSelector(({ status }) => ["due", "running"].includes(status.study?.state ?? ""));
  const isPrompted = useSelector(({ tool }) => Boolean(tool?.prompt));
  const frame = mainProduct(known.built?.build)?.frame;
  const onProbe = (probe: Vec3) => onChange({ probe });
  const caveat = source && CAVEATS[source.standing];
  return (
    <>
      {source && drawn && frame && (
        <Painted {...{ viewer, view, frame, onProbe, ...drawn }} pictured={source.pictured} />
      )}
      <section
        aria-label="Legend"
        className={`absolute right-2 grid w-54 gap-1 overflow-auto rounded-md border bg-panel p-2 text-xs shadow-xs ${isPrompted ? "bottom-22 max-h-[calc(100%-14.5rem)]" : "bottom-12 max-h-[calc(100%-12rem)]"}`}
      >
        {caveat && (
          <p className="flex items-center gap-1.5 border-b pb-1 font-medium">
            <SeverityIcon grade={source.standing === "stale" ? "warning" : "note"} />
            {caveat}
          </p>
        )}
        {source && drawn ? (
          <>
            <MapKey {...{ view, onChange, ...drawn }} />
            <Probe pictured={source.pictured} map={drawn.map} probe={view.probe} onProbe={onProbe} />
          </>
        ) : (
          <p className="text-quiet">
            {mapLabel(view.map)}: {isComing ? "still to come." : "there is no such map. The Simulation step says why."}
          </p>
        )}
      </section>
    </>
  );
}
