import {
  dot,
  formatNumber,
  normalize,
  PRODUCT_ID,
  type PullOption,
  productsOf,
  scale,
  type Vec3,
} from "@toolroom/model";
import { ArrowUpDown, MousePointerClick } from "lucide-react";
import { pullName, pullTool, setPull } from "../../analysis/pull.ts";
import { setValue } from "../../project/redesign.ts";
import { Button } from "../../ui/Button.tsx";
import { useEditor } from "../context.ts";
import { Option } from "./Option.tsx";
import { Block, Choice, Hint } from "./parts.tsx";

const AXES = [0, 1, 2].flatMap((k) => [1, -1].map((sign) => [0, 1, 2].map((i) => (i === k ? sign : 0)) as Vec3));

/** An estimate, so it names no numbers that the mould might belie. Older builds have only the volume. */
function needsOf({ trapped, slides, inner, unfreed }: Partial<PullOption>): string {
  if (slides === undefined) return `traps ${formatNumber(trapped ?? 0, 0)} mm³`;
  if (unfreed) return "leaves undercuts";
  const needs = [slides > 0 && "slides", Boolean(inner) && "inner actions"].filter(Boolean);
  return needs.length > 0 ? `needs ${needs.join(" and ")}` : "straight pull";
}

/** The way that the cavity leaves: one of the ranked directions, an axis of the file, or a face's. */
export function PullChooser({ id = PRODUCT_ID }: { id?: string }) {
  const { project, canEdit, assembly, built } = useEditor("assembly", "built");
  const product = productsOf(assembly.design).find((each) => each.id === id);
  const measured = built?.build.products.find((each) => each.id === id);
  if (!product) return null;
  const pull = product.pull ? normalize(product.pull) : measured?.analysis?.suggestedPull;
  const options = measured?.analysis?.pulls ?? [];
  const along = (sign: number) => options.find(({ direction }) => pull && sign * dot(pull, direction) > 1 - 1e-8);
  const chosen = along(1) ?? along(-1);
  const isOwn = product.edited.includes("pull");
  const choose = (name: string) => {
    const axis = AXES.find((each) => pullName(each) === name);
    return axis ? setPull(project, axis, id) : setValue(project, id, "pull");
  };
  return (
    <Block>
      <Choice
        label="Pull direction"
        value={isOwn && pull ? pullName(pull) : "auto"}
        options={[["auto", `Automatic${pull && !isOwn ? ` (${pullName(pull)})` : ""}`], ...AXES.map(pullName)]}
        onChange={choose}
      />
      <div role="radiogroup" aria-label="Directions, the cheapest tool first">
        {options.map((option) => {
          const { direction, projectedArea, draw } = option;
          const isChosen = option === chosen;
          return (
            <Option
              key={direction.join()}
              group="pull"
              isChosen={isChosen}
              onChoose={() => setPull(project, direction, id)}
            >
              <span
                title={`${formatNumber(projectedArea / 100, 1)} cm² projected, ${formatNumber(draw, 1)} mm deep`}
                className="grow tabular-nums"
              >
                {pullName(isChosen && pull ? pull : direction)}
              </span>
              <span className="whitespace-nowrap text-quiet tabular-nums"> {needsOf(option)}</span>
            </Option>
          );
        })}
      </div>
      {canEdit && pull && (
        <div className="flex gap-1.5 *:grow">
          {id === PRODUCT_ID && (
            <Button
              icon={MousePointerClick}
              onClick={() => project.set({ map: project.state.map ?? "draft", tool: pullTool(project) })}
            >
              Pick a face
            </Button>
          )}
          <Button icon={ArrowUpDown} title="Swap cavity and core" onClick={() => setPull(project, scale(pull, -1), id)}>
            Reverse
          </Button>
        </div>
      )}
      <Hint>The way that the cavity leaves, along the axes of the product's file.</Hint>
    </Block>
  );
}
