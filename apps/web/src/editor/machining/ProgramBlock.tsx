import {
  CONTROLS,
  counted,
  formatMinutes,
  formatNumber,
  type PostName,
  type ProgramSummary,
  type Setup,
  whyWithheld,
} from "@toolroom/model";
import { Download, FileText } from "lucide-react";
import { useState } from "react";
import { isPost, rememberControl, rememberedControl } from "../../machining/control.ts";
import { look, shownProgram } from "../../machining/shown.ts";
import { isCurrent } from "../../project/state.ts";
import { Button } from "../../ui/Button.tsx";
import { SeverityIcon } from "../../ui/SeverityIcon.tsx";
import { Spinner } from "../../ui/Spinner.tsx";
import { useProject, useSelector } from "../context.ts";
import { Block, Choice, Fact, Fold, Hint } from "../panels/parts.tsx";

const percent = (share: number) => `${formatNumber(100 * share, 1)} %`;

function useControl(): [PostName, (name: string) => void] {
  const [name, setName] = useState<string>(rememberedControl);
  const choose = (chosen: string) => {
    setName(chosen);
    rememberControl(chosen);
  };
  return [isPost(name) ? name : "linuxcnc", choose];
}

function Findings({ program }: { program: ProgramSummary }) {
  const lines = (isNote: boolean) =>
    program.findings
      .filter(({ severity, code }) => (severity === "note" && code !== "steel-left") === isNote)
      .map(({ severity, message }) => (
        <p key={message} className="flex gap-1.5 wrap-anywhere *:mt-0.5">
          <SeverityIcon grade={severity} />
          {message}
        </p>
      ));
  const notes = lines(true);
  return (
    <>
      <Block>{lines(false)}</Block>
      {notes.length > 0 && (
        <Fold title="Notes" count={notes.length} open={false}>
          {notes}
        </Fold>
      )}
    </>
  );
}

/** The shown program: its state, what its simulation found, and its files. */
export function ProgramBlock({ setup }: { setup: Setup }) {
  const project = useProject();
  const [post, choose] = useControl();
  const current = useSelector(isCurrent);
  const status = useSelector((state) => state.status.programs.find(({ key }) => key === setup.key));
  const program = useSelector(shownProgram);
  const electrode = useSelector(({ machining }) => machining?.electrode);
  const isStale = !current || !status || status.state === "computing";
  const build = useSelector(({ built }) => built?.build);
  const own = status?.state === "ready" ? status.program : undefined;
  const withheld = build && own && program && whyWithheld(build, setup, own, program);
  // An error in the design is told first, since it may be why the program fails.
  const hasFailed = program?.verdict.passed === false && !(build && whyWithheld(build, setup));
  const isGood = !isStale && program !== undefined && !withheld;
  const text = isStale
    ? "Computing the toolpaths…"
    : status.state === "failed"
      ? status.message
      : hasFailed
        ? "Failed its verification"
        : withheld
          ? `Withheld. ${withheld}`
          : "Up to date";
  const electrodes = own?.electrodes ?? [];
  const save = (path: string) =>
    project.run("Writing the file", () => project.api.download(`/programs/${program?.key}/${path}?post=${post}`));
  return (
    <>
      <Block>
        {electrodes.length > 0 && (
          <Choice
            isView
            label="Program"
            value={String(electrode ?? "")}
            options={[
              ["", "The part's own"],
              ...electrodes.map(({ volume }, i): [string, string] => [
                String(i),
                `Electrode ${i + 1}, for ${formatNumber(volume, 0)} mm³`,
              ]),
            ]}
            onChange={(value) => look(project, { electrode: value === "" ? undefined : Number(value) })}
          />
        )}
        <output aria-label="Program state" className="flex gap-1.5 wrap-anywhere *:mt-0.5 *:shrink-0">
          {isStale ? <Spinner /> : <SeverityIcon grade={isGood ? "done" : "error"} />}
          {text}
        </output>
        {program && (
          <>
            <Fact label="Time">
              {formatMinutes(program.minutes)}, {counted(program.tools.length, "tool")}
            </Fact>
            <Fact label="Removed">{percent(program.verdict.removed)}</Fact>
            <Fact label="Finished">{percent(program.verdict.finished)}</Fact>
          </>
        )}
        {setup.role !== "wire" && (
          <Choice
            isView
            label="Control"
            value={post}
            options={Object.entries(CONTROLS).map(([name, { label }]) => [name, label])}
            onChange={choose}
          />
        )}
        <div className="flex gap-1.5">
          <Button look="primary" className="grow" icon={Download} disabled={!isGood} onClick={() => save("gcode")}>
            Download G-code
          </Button>
          <Button
            icon={FileText}
            title="Origin, stock, tools and times"
            disabled={isStale || !program}
            onClick={() => save("sheet")}
          >
            Sheet
          </Button>
        </div>
        {post === "grbl" && setup.role !== "wire" && (
          <Hint>A zip, with a file for each tool. Home the machine first.</Hint>
        )}
        <Hint>No post has been run on a machine, and speeds are generic. Prove each program.</Hint>
      </Block>
      {program && <Findings program={program} />}
    </>
  );
}
