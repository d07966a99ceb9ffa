import { FEATURE_KINDS } from "@toolroom/assembly";
import { choosePress, releasePress, setField } from "@toolroom/document";
import { JOB_ID, objectsOf, PLASTIC_TRAITS, type PlasticTrait, PRESS_ID, USUAL_JOB } from "@toolroom/model";
import { callsOf, hasJob, isJobPick, type Job as JobFacts, jobOf, TOOL_CLASSES } from "@toolroom/moulding/editing";
import { MousePointerClick } from "lucide-react";
import { answerOf, changeJob, chooseForJob, JOB_PICKS, wantHardware } from "../../project/job.ts";
import { isDesigned, refit } from "../../project/redesign.ts";
import { overrule } from "../../project/tools/overruling.ts";
import { useEditor } from "../context.ts";
import { KindChoices } from "./KindChoices.tsx";
import { Option } from "./Option.tsx";
import { Block, Choice, EditButton, Fold, Hint, ObjectEntry, Values } from "./parts.tsx";

/** The shots that choosing a class gives a job. */
const SHOTS: Record<string, number> = { short: USUAL_JOB.shots, medium: 100_000, production: 500_000, long: 2_000_000 };

const TRAITS: Record<PlasticTrait, string> = {
  abrasive: "Filled with glass or mineral",
  corrosive: "Corrosive, as with a flame retardant",
  optical: "Clear, for a lens or a window",
};

const SHOW = { "": "By the class", outside: "The outside", picked: "Picked faces" };

function GivenPress() {
  const { project, catalog, assembly } = useEditor("assembly");
  const press = assembly.object(PRESS_ID);
  const given = press?.type === "feature" && press.edited.includes("choices.model") ? press.choices.model : "";
  return (
    <Choice
      label="Given press"
      value={given}
      options={[["", "Any that fits"], ...(catalog.presses ?? []).map(({ name }) => name)]}
      onChange={(name) =>
        refit(project, "press", "Choosing the press", (doc) =>
          name ? choosePress(doc, catalog, name) : releasePress(doc),
        )
      }
    />
  );
}

function Faces({ job }: { job: JobFacts }) {
  const { project, assembly } = useEditor("assembly");
  const picks = objectsOf(assembly.design, "feature").filter(isJobPick);
  return (
    <Fold title="Show faces, finish and inserts" count={picks.length}>
      <Choice
        label="On show"
        value={job.choices.show ?? ""}
        options={SHOW}
        onChange={(value) => chooseForJob(project, "show", value)}
      />
      <Hint>Past a short run, the outside is on show until you pick faces, so it gets no sprue.</Hint>
      {picks.map((object) => (
        <fieldset key={object.id} aria-label={object.name} className="grid min-w-0 gap-1.5">
          <ObjectEntry of={object} />
          <KindChoices of={object} choices={FEATURE_KINDS.get(object.kind)?.choices} />
          <Values of={object.id} />
        </fieldset>
      ))}
      {Object.entries(JOB_PICKS).map(([label, picking]) => (
        <EditButton key={label} icon={MousePointerClick} onClick={() => overrule(project, picking)}>
          {label}
        </EditButton>
      ))}
    </Fold>
  );
}

function Equipment({ job }: { job: JobFacts }) {
  const { project, assembly } = useEditor("assembly");
  const { objects, asProposed = [] } = assembly.design;
  const isDeleted = (id: string) => asProposed.some(({ set }) => set === id) && !objects.some(({ set }) => set === id);
  const calls = callsOf(
    job,
    assembly.instances.map(({ item }) => item),
  );
  return (
    <Fold title="Steel and hardware">
      <Hint>{job.plastic} is:</Hint>
      {PLASTIC_TRAITS.map((trait) => {
        const has = job.traits.includes(trait);
        const answer = answerOf(!has, job.usualTraits.includes(trait));
        return (
          <Option
            key={trait}
            type="checkbox"
            group={trait}
            isChosen={has}
            onChoose={() => chooseForJob(project, trait, answer)}
          >
            {TRAITS[trait]}
          </Option>
        );
      })}
      <Hint>The mould has:</Hint>
      {calls.map((call) => {
        const has = call.isWanted && !isDeleted(call.id);
        return (
          <Option
            key={call.id}
            type="checkbox"
            group={call.id}
            isChosen={has}
            onChoose={() => wantHardware(project, call, !has)}
          >
            <span>
              {call.label}
              <span className="block text-xs text-quiet">{call.why}</span>
            </span>
          </Option>
        );
      })}
    </Fold>
  );
}

/** What a toolroom asks before it designs. */
export function Job() {
  const { project, assembly } = useEditor("assembly");
  const [job, isSpecified] = [jobOf(assembly), hasJob(assembly)];
  const classes = Object.entries(TOOL_CLASSES).map(([id, { label }]): [string, string] => [id, label]);
  const isOlder = !isSpecified && isDesigned(project);
  return (
    <>
      <Block title="Job">
        <Choice
          label="Tool class"
          value={isOlder ? "Not specified" : job.toolClass}
          options={classes}
          onChange={(id) => changeJob(project, "shots", (doc) => setField(doc, JOB_ID, "params.shots", `${SHOTS[id]}`))}
        />
        {isSpecified ? (
          <Values of={JOB_ID} names={["shots", "yearly", "years"]} />
        ) : (
          <EditButton onClick={() => changeJob(project, "shots", () => {})}>Give the shots and parts a year</EditButton>
        )}
        <GivenPress />
      </Block>
      <Faces job={job} />
      <Equipment job={job} />
    </>
  );
}
