import { type BaseFamily, capitalised, ID, objectsOf, type Part, roleOf } from "@toolroom/model";
import { sizesFor } from "@toolroom/moulding/editing";
import { Crosshair, KeyRound, Plus } from "lucide-react";
import { remove } from "../../project/edits.ts";
import { addEarlyReturn, addSprings, keyPin, resizePart } from "../../project/ejection.ts";
import type { Project } from "../../project/project.ts";
import { chooseBase } from "../../project/redesign.ts";
import { ejectionTool, PIECES, type PieceName, partsOf } from "../../project/tools/ejector.ts";
import { select } from "../../project/viewing.ts";
import { Button } from "../../ui/Button.tsx";
import { Select } from "../../ui/controls.tsx";
import { useEditor, useFields } from "../context.ts";
import { Calculations } from "./Calculations.tsx";
import { Block, Choice, EditButton, EditIconButton, Entry, Fold, Hint, Value } from "./parts.tsx";

const point = (project: Project, piece: PieceName, part?: Part) =>
  project.set({ tool: ejectionTool(project, piece, part), spread: "open", section: undefined });

const hasStripper = ({ objects }: BaseFamily) => objects.some(({ id }) => id === ID.stripperPlate);
const hasTwoStages = ({ objects }: BaseFamily) => objects.some(({ params = {} }) => "first" in params);
const waysOf = (base: BaseFamily) =>
  hasTwoStages(base) ? "Stripper plate, then pins" : hasStripper(base) ? "Stripper plate" : "Pins";
const otherPlates = ({ objects }: BaseFamily) =>
  String([ID.supportPlate, ID.runnerPlate].map((plate) => objects.some(({ id }) => id === plate)));

/** Only where the base's supplier has its type both with a stripper plate and without. */
function EjectBy() {
  const { project, assembly } = useEditor("assembly");
  const base = assembly.object(ID.base);
  if (base?.type !== "feature") return null;
  const { supplier, type = "", size } = base.choices;
  const offered = project.catalog.bases.filter((each) => each.supplier === supplier);
  const own = offered.find((each) => each.type === type);
  const alike = offered.filter((each) => own && otherPlates(each) === otherPlates(own));
  if (new Set(alike.map(waysOf)).size < 2) return null;
  return (
    <Choice
      label="Eject by"
      value={type}
      options={Object.fromEntries(alike.map((each) => [each.type, waysOf(each)]))}
      onChange={(next) =>
        chooseBase(project, `${supplier}/${next}`, base.edited.includes("choices.size") ? size : undefined)
      }
    />
  );
}

function Row({ part, piece }: { part: Part; piece?: PieceName }) {
  const { project, canEdit, assembly } = useEditor("assembly");
  const sizes = sizesFor(assembly, part);
  const current = sizes.find(({ item, size }) => item.id === part.item && size === (part.size ?? item.sizes[0].name));
  const isKeyed = part.alterations.head === "KC";
  return (
    <Entry name={part.name} onRemove={() => remove(project, [part.id])}>
      <button
        type="button"
        title={part.name}
        className="min-w-0 flex-1 truncate text-left hover:underline"
        onClick={() => select(project, [part.id])}
      >
        {part.name}
      </button>
      {assembly.item(part.item)?.alterations.KC && (
        <EditIconButton
          icon={KeyRound}
          label={`Key ${part.name}`}
          aria-pressed={isKeyed}
          className={isKeyed ? undefined : "text-quiet"}
          onClick={() => keyPin(project, part, !isKeyed)}
        />
      )}
      <Select
        label={`Size of ${part.name}`}
        className="control w-20! shrink-0 px-1"
        disabled={!canEdit}
        value={current?.label ?? ""}
        options={sizes.map(({ label }) => label)}
        onChange={(chosen) => resizePart(project, part, sizes.filter(({ label }) => label === chosen)[0])}
      />
      {piece && (
        <EditIconButton
          icon={Crosshair}
          label={`Move ${part.name}`}
          className="text-quiet"
          onClick={() => point(project, piece, part)}
        />
      )}
    </Entry>
  );
}

/** The parts of some kinds, and a button that adds each kind. */
function Pieces({ kinds }: { kinds: PieceName[] }) {
  const { project, canEdit } = useEditor();
  useFields("assembly");
  return (
    <>
      <div>
        {kinds.flatMap((kind) => partsOf(project, kind).map((part) => <Row key={part.id} part={part} piece={kind} />))}
      </div>
      <div className="flex gap-1.5 *:flex-1 empty:hidden">
        {canEdit &&
          kinds.map((kind) => (
            <Button
              key={kind}
              icon={Plus}
              aria-label={kinds.length > 1 ? `Add a ${kind}` : undefined}
              onClick={() => point(project, kind)}
            >
              {kinds.length > 1
                ? capitalised(kind)
                : `Add ${kind === "bolt" || kind === "valve" ? "an" : "a"} ${PIECES[kind].stem.toLowerCase()}`}
            </Button>
          ))}
      </div>
    </>
  );
}

export function EjectionPanel() {
  const { project, assembly } = useEditor("assembly");
  const [springs, returning] = ["spring", "early-return"].map((role) =>
    objectsOf(assembly.design, "part").filter(({ item }) => roleOf(assembly.item(item)) === role),
  );
  const count = (...kinds: PieceName[]) => kinds.flatMap((kind) => partsOf(project, kind)).length;
  return (
    <>
      <Block>
        <EjectBy />
        <Value of="stripper-ring" name="bearing" label="Ring on the rim" />
        <Value of={ID.ejectorStroke} label="Stroke" unit="mm" />
        <Value of="two-stage-latch" name="first" label="Of that, the stripper's" />
        <Value of={ID.plateStack} name="riser" label="Risers" />
      </Block>
      <Calculations system="ejection" />
      <Fold title="Ejectors" count={count("pin", "blade", "sleeve")} open>
        <Pieces kinds={["pin", "blade", "sleeve"]} />
        <Hint>Each is repeated in every cavity, and ground to the core's face. Key a pin whose tip is contoured.</Hint>
      </Fold>
      <Fold title="Air valves" count={count("valve")}>
        <Pieces kinds={["valve"]} />
      </Fold>
      <Fold title="Springs and stops" count={springs.length + count("stop")} open>
        {springs.map((part) => (
          <Row key={part.id} part={part} />
        ))}
        {springs.length === 0 && (
          <EditButton icon={Plus} onClick={() => addSprings(project)}>
            Add return springs
          </EditButton>
        )}
        {returning.length > 0 ? (
          <Entry
            name="the early return"
            onRemove={() =>
              remove(
                project,
                returning.map(({ id }) => id),
              )
            }
          >
            <span className="flex-1">Early return</span>
          </Entry>
        ) : (
          assembly.byRole("angle-pin").length > 0 && (
            <EditButton icon={Plus} onClick={() => addEarlyReturn(project)}>
              Add an early return
            </EditButton>
          )
        )}
        <Pieces kinds={["stop"]} />
      </Fold>
      <Fold title="Support pillars" count={count("pillar")} open>
        <Pieces kinds={["pillar"]} />
      </Fold>
      <Fold title="Eye bolts" count={count("bolt")} open>
        <Pieces kinds={["bolt"]} />
      </Fold>
    </>
  );
}
