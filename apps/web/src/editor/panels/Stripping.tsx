import { formatNumber, mainProduct } from "@toolroom/model";
import { MousePointerClick } from "lucide-react";
import { overrule } from "../../project/tools/overruling.ts";
import { Button } from "../../ui/Button.tsx";
import { useLengths } from "../../ui/lengths.ts";
import { useEditor } from "../context.ts";
import { Fact, Hint } from "./parts.tsx";

/** The words on a button, and how it has an undercut freed. */
const WISHES = [
  ["Strip an undercut", "stripping"],
  ["Refuse stripping", "a mechanism"],
  ["Use a loose insert", "a loose insert"],
];

/** What the product is forced over, and a person's say in that. */
export function Stripping() {
  const lengths = useLengths();
  const { project, canEdit, built } = useEditor("built");
  const split = mainProduct(built?.build)?.split;
  const pieces = split?.stripping?.pieces ?? [];
  const hasUndercuts = pieces.length > 0 || split?.actions.length || split?.undercuts.length;
  const wish = (by: string) =>
    overrule(project, {
      what: "points",
      prompt: `Click each undercut that is to be freed by ${by}, or the wall over it.`,
      feature: { kind: "undercut", name: "Undercut", choices: { by } },
    });
  return (
    <>
      {pieces.map(({ mesh, depth, strain, force }, i) => (
        <fieldset key={mesh} aria-label={`Stripped undercut ${i + 1}`} className="grid min-w-0 gap-1.5">
          <Fact label={`Stripped undercut ${i + 1}`}>{lengths.text(depth, 2)} deep</Fact>
          <Fact label="Strain">{formatNumber(100 * strain, 1)} %</Fact>
          <Fact label="Force">{formatNumber(force, 0)} N</Fact>
        </fieldset>
      ))}
      {pieces.length > 0 && <Hint>The ejectors force the product over what is blue.</Hint>}
      {canEdit &&
        Boolean(hasUndercuts) &&
        WISHES.map(([label, by]) => (
          <Button key={by} icon={MousePointerClick} onClick={() => wish(by)}>
            {label}
          </Button>
        ))}
    </>
  );
}
