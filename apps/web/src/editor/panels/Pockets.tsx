import { cuts, type Instance } from "@toolroom/assembly";
import { setField } from "@toolroom/document";
import { boxesOverlap, capitalised, counted, type Form, formatNumber, type Part, placeBox } from "@toolroom/model";
import { formsCutting, pocketSourcesOf } from "@toolroom/moulding/editing";
import { covers } from "../../project/ids.ts";
import { isCurrent } from "../../project/state.ts";
import { Button } from "../../ui/Button.tsx";
import { useEditor, useSelector } from "../context.ts";
import { fitText } from "./fit-text.ts";
import { Choice, Fold, Hint, Reference } from "./parts.tsx";

export const CUTTING = { true: "Lower ranks", false: "Nothing" };
const RANKS = ["0: as plates", "1: as inserts", "2: as own parts", "3: as standard parts", "4: above those"];

function pocketText(form: Form): string {
  const size =
    form.kind === "round"
      ? Math.max(...form.profile.map(([diameter]) => diameter))
      : form.kind === "block"
        ? form.width
        : undefined;
  const isFit = form.fit && form.note && form.note !== form.fit && size !== undefined;
  const full = form.thread ? `, ${formatNumber(Math.abs(form.thread.end - form.thread.mouth), 1)} mm deep` : "";
  if (form.note && form.purpose === "thread") return `Thread ${form.note}${full}, drilled Ø${formatNumber(size ?? 0)}`;
  if (isFit) return `Fit ${form.kind === "round" ? "Ø" : ""}${fitText(size, form.note ?? "")}`;
  const what = form.purpose ?? "pocket";
  return `${capitalised(what)}${form.kind === "round" ? ` Ø${formatNumber(size ?? 0)}` : ""}`;
}

/** The collisions of a part, or of any part in a sub-assembly. */
export function Interference({ of }: { of: string }) {
  const { project, assembly, built } = useEditor("assembly", "built");
  const current = useSelector(isCurrent);
  const found =
    built?.build.findings.filter(
      ({ code, parts }) => code === "interference" && parts.some((id) => covers(assembly, [of], id)),
    ) ?? [];
  if (found.length === 0)
    return <Hint>{current ? "It runs into no other part." : "Checking it against every other part…"}</Hint>;
  const [{ parts, at }] = found;
  return (
    <Button onClick={() => project.set({ isolated: parts, hidden: [], spread: "closed", flight: { parts, at } })}>
      Show its {counted(found.length, "collision")}
    </Button>
  );
}

/** What the part cuts, and in whom. */
export function Pockets({ part, instance }: { part: Part; instance: Instance }) {
  const { doc, assembly } = useEditor("assembly");
  const [source] = pocketSourcesOf([instance], assembly.instances);
  const hosts = assembly.instances.flatMap((host) => {
    const box = placeBox(host.frame, host.shape.box);
    const forms =
      source && cuts(instance, host) && boxesOverlap(source.box, box) ? formsCutting(source, host, box) : [];
    return forms.length > 0 ? { host, texts: [...new Set(forms.map(pocketText))] } : [];
  });
  return (
    <Fold title="Pockets" count={hosts.length} open={false}>
      {hosts.map(({ host, texts }) => (
        <div key={host.id}>
          <Reference id={host.id} />
          {texts.map((text) => (
            <p key={text} className="text-xs text-quiet">
              {text}
            </p>
          ))}
        </div>
      ))}
      <Choice
        label="Cuts"
        value={String(part.pockets)}
        options={CUTTING}
        onChange={(value) => setField(doc, part.id, "pockets", value === "true")}
      />
      <Choice
        label="Rank"
        value={String(instance.rank)}
        options={RANKS.map((text, rank) => [String(rank), text])}
        onChange={(rank) => setField(doc, part.id, "rank", Number(rank) === instance.item.rank ? null : Number(rank))}
      />
      <Interference of={part.id} />
    </Fold>
  );
}
