import { decodeStudy, IDENTITY, type MouldStudy, mapIn, messageOf, type StudyResult, type Vec3 } from "@toolroom/model";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { fetchFile } from "../api/progress.ts";
import { Bar } from "../editor/Bar.tsx";
import { useEditor, useSelector } from "../editor/context.ts";
import { useTeam } from "../team/context.ts";
import { Select } from "../ui/controls.tsx";
import { Failure } from "../ui/Form.tsx";
import { Modal } from "../ui/Modal.tsx";
import { Spinner } from "../ui/Spinner.tsx";
import { STANDARD_VIEWS, VIEWS } from "../view/camera.ts";
import { useViewer } from "../view/use-viewer.ts";
import type { Viewer } from "../view/viewer.ts";
import { Charts, LINE_LOOKS } from "./Charts.tsx";
import { useDrawn } from "./drawn.ts";
import { Findings } from "./Findings.tsx";
import { Exaggeration, FillPlayer, MapChoice } from "./MapControls.tsx";
import { MapKey, Probe } from "./MapKey.tsx";
import { Painted } from "./Painted.tsx";
import { FigureTable } from "./Table.tsx";
import type { StudyView } from "./view.ts";

const LIVE = "The live design";
const SIDES = ["Left", "Right"];

interface Fetched {
  study?: MouldStudy;
  stage?: string;
  failure?: string;
}

/** A version's study, or with no version the live design's. Leaving cancels it, unless others wait for it too. */
function useStudy(version: string): Fetched {
  const { api } = useEditor();
  const key = useSelector(({ built }) => version || built?.build.studyKey);
  const [fetched, setFetched] = useState<Fetched & { key?: string }>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const show = (news: Fetched) => signal.aborted || setFetched({ key, ...news });
    fetchFile(api, "/study/maps", version ? { version } : {}, { signal, onStage: (stage) => show({ stage }) })
      .then(async ({ blob }) => show({ study: decodeStudy(await blob.arrayBuffer()) }))
      .catch((error) => show({ failure: messageOf(error) }));
    return () => controller.abort();
  }, [api, version, key]);
  return fetched.key === key ? fetched : { stage: "Starting" };
}

/** Turning either view turns the other. They are framed together, whenever a product or the direction changes. */
function useOneCamera(left: Viewer | null | undefined, right: typeof left, subject: string, from: Vec3): void {
  const framed = useRef("");
  useEffect(() => {
    if (!left || !right) return;
    const lead = (leader: Viewer, other: Viewer) =>
      leader.onDrawn(() => {
        const [own, theirs] = [leader, other].map(({ camera }) => [...camera.pose.eye, ...camera.pose.target]);
        if (own.every((mm, i) => Math.abs(mm - theirs[i]) < 1e-3)) return;
        other.camera.look(leader.camera.pose, true);
        other.redraw();
      });
    const stops = [lead(left, right), lead(right, left)];
    return () => {
      for (const stop of stops) stop();
    };
  }, [left, right]);
  useEffect(() => {
    if (!left || !right || framed.current === `${subject} ${from}`) return;
    const box = left.study.box.clone().union(right.study.box);
    if (box.isEmpty()) return;
    framed.current = `${subject} ${from}`;
    for (const viewer of [left, right]) viewer.frameAlone(box, from);
  });
}

interface PaneProps {
  label: string;
  canvas: ReturnType<typeof useViewer>["canvas"];
  fetched: Fetched;
  children: ReactNode;
}

function Pane({ label, canvas, fetched: { study, stage, failure }, children }: PaneProps) {
  return (
    <div className="relative min-h-40 overflow-hidden rounded border backdrop">
      <canvas ref={canvas} role="img" aria-label={label} className="absolute size-full" />
      {children}
      {!study?.result && (
        <div className="absolute inset-x-4 top-4">
          {stage && (
            <p role="status" className="flex items-center gap-2">
              <Spinner /> {stage}…
            </p>
          )}
          <Failure of={failure} />
        </div>
      )}
    </div>
  );
}

/** Two versions side by side, with one camera, one scale, one time and one probe. */
export function CompareStudies({ onClose }: { onClose(): void }) {
  const { project } = useEditor();
  const versions = useTeam((state) => state.versions);
  const [chosen, setChosen] = useState([versions[0]?.id ?? "", ""]);
  const [view, setView] = useState<StudyView>({ ...project.state.studyView, moment: 1 });
  const [from, setFrom] = useState<keyof typeof VIEWS>("above");
  const onChange = (changes: Partial<StudyView>) => setView((last) => ({ ...last, ...changes }));
  const onProbe = (probe: Vec3) => onChange({ probe });

  const fetched = [useStudy(chosen[0]), useStudy(chosen[1])];
  const panes = [useViewer(), useViewer()];
  const results = fetched.map(({ study }) => study?.result);
  const drawn = useDrawn(view, results[0], results[1]);
  useOneCamera(panes[0].viewer, panes[1].viewer, `${chosen} ${results.map(Boolean)}`, VIEWS[from]);

  const options = [["", LIVE] as const, ...versions.map(({ id, name }) => [id, name] as const)];
  const names = chosen.map((version) => options.find(([id]) => id === version)?.[1] ?? "");
  const known = results.flatMap((result, i): [string, StudyResult][] => (result ? [[names[i], result]] : []));
  const studies = known.map(([, result]) => result);
  return (
    <Modal
      title="Compare simulations"
      about={
        versions.length > 0 ? "Both are on one scale." : "Name a version under History, to have one to compare with."
      }
      className="h-[90vh] w-[96vw]"
      onClose={onClose}
    >
      <div className="grid min-h-0 grow grid-cols-[minmax(0,1fr)_18rem] gap-3">
        <div className="grid min-h-0 grid-cols-2 grid-rows-[auto_auto_minmax(0,1fr)_auto] gap-2">
          <div className="col-span-2">
            <Bar label="Simulation map">
              <MapChoice {...{ studies, view, onChange }} />
              <Select
                label="Seen from"
                className="h-7 rounded px-1 font-medium hover:bg-wash"
                value={from}
                options={[["above", "From the cavity"], ["below", "From the core"], ...STANDARD_VIEWS.slice(1)]}
                onChange={(next) => setFrom(next as typeof from)}
              />
              {drawn?.map.name === "arrival" && <FillPlayer {...{ studies, view, onChange }} />}
              {drawn?.map.moves && <Exaggeration value={drawn.exaggeration} onChange={onChange} />}
            </Bar>
          </div>
          {SIDES.map((side, i) => {
            const [{ canvas, viewer }, pictured] = [panes[i], results[i]];
            const map = pictured && mapIn(pictured, view.map);
            return (
              <section key={side} aria-label={side} className="row-span-3 grid min-h-0 grid-rows-subgrid">
                <Select
                  label={`${side} version`}
                  value={chosen[i]}
                  options={options}
                  onChange={(version) => setChosen(chosen.with(i, version))}
                />
                <Pane label={`3D view of ${names[i]}`} canvas={canvas} fetched={fetched[i]}>
                  {viewer && pictured && map && drawn && (
                    <Painted {...drawn} {...{ viewer, pictured, map, view, onProbe }} frame={IDENTITY} />
                  )}
                </Pane>
                <div className="grid content-start gap-1 text-xs">
                  {pictured && map && <Probe {...{ pictured, map, onProbe }} probe={view.probe} />}
                  {pictured && !map && <p className="text-quiet">This one has no such map.</p>}
                  <Findings findings={fetched[i].study?.findings ?? []} />
                </div>
              </section>
            );
          })}
        </div>
        <section aria-label="Legend and figures" className="grid content-start gap-2 overflow-auto pr-1 text-xs">
          {drawn && <MapKey {...drawn} {...{ view, onChange }} />}
          {known.length > 0 && <FigureTable columns={known.map(([name, { figures }]) => [name, figures])} />}
          {known.map(([name], i) => (
            <p key={LINE_LOOKS[i].className} className="flex items-center gap-2 wrap-anywhere">
              <svg width={24} height={4} className="shrink-0" aria-hidden>
                <path d="M0 2h24" strokeWidth={2} {...LINE_LOOKS[i]} />
              </svg>
              {name}
            </p>
          ))}
          {known.length > 0 && <Charts studies={studies} now={drawn?.time} />}
        </section>
      </div>
    </Modal>
  );
}
