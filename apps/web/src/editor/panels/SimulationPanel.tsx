import {
  circuitTable,
  distance,
  localPoint,
  mainProduct,
  PRESS_ID,
  PRODUCT_ID,
  type StudyFigures,
  type StudyResult,
  type Vec3,
} from "@toolroom/model";
import { Columns2, Download, Palette } from "lucide-react";
import { useState } from "react";
import { startStudyFile } from "../../exports/job.ts";
import type { Project } from "../../project/project.ts";
import { Charts } from "../../study/Charts.tsx";
import { CompareStudies } from "../../study/CompareStudies.tsx";
import { Findings } from "../../study/Findings.tsx";
import { timeAt } from "../../study/picture.ts";
import { Running } from "../../study/Running.tsx";
import { showStudy, studiesOf } from "../../study/shown.ts";
import { FigureTable, Table } from "../../study/Table.tsx";
import { Button } from "../../ui/Button.tsx";
import { useLengths } from "../../ui/lengths.ts";
import { useEditor, useProject, useSelector } from "../context.ts";
import { Block, Fold, Hint, Note, Value, Values } from "./parts.tsx";
import { Setting } from "./Setting.tsx";

/** Flies to a place of the mould on the first impression, and puts the probe there. */
function visit(project: Project, at: Vec3): void {
  const frame = mainProduct(project.state.built?.build)?.frame;
  showStudy(project, { moment: 1, probe: frame && localPoint(frame, at) });
  project.set({ flight: { parts: [PRODUCT_ID], at } });
}

function Places({ figures: { weldLines, airTraps } }: StudyResult) {
  const [project, lengths] = [useProject(), useLengths()];
  const lengthOf = (line: Vec3[]) => line.slice(1).reduce((sum, to, i) => sum + distance(line[i], to), 0);
  const places = [
    ...weldLines.map(
      (line, i) => [`Weld line ${i + 1}, ${lengths.text(lengthOf(line), 1)}`, line[line.length >> 1]] as const,
    ),
    ...airTraps.map((at, i) => [`Air trap ${i + 1}`, at] as const),
  ];
  return (
    <Fold title="Weld lines and air traps" count={places.length} open={false}>
      {places.length === 0 && <Hint>There are none.</Hint>}
      {places.map(([name, at]) => (
        <button
          key={name}
          type="button"
          className="w-fit text-accent hover:underline"
          onClick={() => visit(project, at)}
        >
          {name}
        </button>
      ))}
    </Fold>
  );
}

function Curves({ result, title }: { result: StudyResult; title: string }) {
  const moment = useSelector(({ map, studyView }) => (map === "study" ? studyView.moment : 1));
  return (
    <Block title={title}>
      <Charts studies={[result]} now={moment < 1 ? timeAt([result], moment) : undefined} />
    </Block>
  );
}

function Reports() {
  const { project, api, team } = useEditor();
  const [isComparing, setComparing] = useState(false);
  const save = (format: "pdf" | "vtu") => startStudyFile(api, format, (signal) => project.saved(signal));
  return (
    <Block title="Compare and report">
      <Button icon={Columns2} onClick={() => setComparing(true)}>
        Compare versions
      </Button>
      {isComparing && <CompareStudies onClose={() => setComparing(false)} />}
      {team.may("download") && (
        <div className="grid grid-cols-2 gap-1.5">
          <Button icon={Download} onClick={() => save("pdf")}>
            Report, PDF
          </Button>
          <Button icon={Download} title="For ParaView" onClick={() => save("vtu")}>
            Fields, VTU
          </Button>
        </div>
      )}
    </Block>
  );
}

export function SimulationPanel() {
  const { project, built, studies, map } = useEditor("built", "studies", "map");
  const study = useSelector(({ status }) => status.study);
  const { fresh, stale } = studiesOf({ built, studies });
  const quick = mainProduct(built?.build)?.flow;
  const column = (title: string, figures?: StudyFigures): [string, StudyFigures][] =>
    figures ? [[title, figures]] : [];
  const columns = [
    ...(fresh ? column("Now", fresh.result?.figures) : column("Quick fill", quick)),
    ...column("Before", stale?.result?.figures),
  ];
  const result = fresh ? fresh.result : stale?.result;
  const titled = (title: string) => (fresh ? title : `${title}, stale`);
  return (
    <>
      {study ? (
        <Block>
          <Running study={study} />
          <Findings findings={study.findings} onVisit={(at) => visit(project, at)} />
          {map !== "study" && (
            <Button icon={Palette} onClick={() => showStudy(project)}>
              Show it on the product
            </Button>
          )}
        </Block>
      ) : (
        <Note>The mould is simulated once it is built, with its product split.</Note>
      )}
      <Block>{columns.length > 0 && <FigureTable columns={columns} />}</Block>
      <Block title="Process">
        <Value of="fill-time" label="Fill time, s" />
        <Setting of="process" />
        <Values of={PRESS_ID} names={["pressure"]} />
        <Hint>With a holding time of 0, the pressure is held until the gates freeze.</Hint>
      </Block>
      {result && <Curves result={result} title={titled("The press")} />}
      {result?.figures.circuits && (
        <Block title={titled("Water")}>
          <Table label="Circuits" rows={circuitTable(result)} />
        </Block>
      )}
      {fresh?.result && <Places {...fresh.result} />}
      {study && <Reports />}
    </>
  );
}
