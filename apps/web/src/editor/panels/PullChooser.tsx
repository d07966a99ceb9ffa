import { dot, formatNumber, mainProduct, normalize, PRODUCT_ID, productOf, scale, type Vec3 } from "@toolroom/model";
import { ArrowUpDown, MousePointerClick } from "lucide-react";
import { pullName, pullTool, setPull } from "../../analysis/pull.ts";
import { setValue } from "../../project/redesign.ts";
import { Button } from "../../ui/Button.tsx";
import { useEditor } from "../context.ts";
import { Option } from "./Option.tsx";
import { Block, Choice, Hint } from "./parts.tsx";

const AXES = [0, 1, 2].flatMap((k) => [1, -1].map((sign) => [0, 1, 2].map((i) => (i === k ? sign : 0)) as Vec3));

const sameLine = (a: Vec3, b: Vec3) => Math.abs(dot(a, b)) > 1 - 1e-8;

/** The way that the cavity leaves: one of the ranked directions, an axis of the file, or a face's. */
export function PullChooser() {
  const { project, canEdit, assembly, built } = useEditor("assembly", "built");
  const product = productOf(assembly.design);
  const measured = mainProduct(built?.build);
  if (!product) return null;
  const pull = product.pull ? normalize(product.pull) : measured?.analysis?.suggestedPull;
  const isOwn = product.edited.includes("pull");
  const choose = (name: string) => {
    const axis = AXES.find((each) => pullName(each) === name);
    return axis ? setPull(project, axis) : setValue(project, PRODUCT_ID, "pull");
  };
  return (
    <Block>
      <Choice
        label="Pull direction"
        value={isOwn && pull ? pullName(pull) : "auto"}
        options={[["auto", `Automatic${pull && !isOwn ? ` (${pullName(pull)})` : ""}`], ...AXES.map(pullName)]}
        onChange={choose}
      />
      <div role="radiogroup" aria-label="Directions by trapped volume">
        {measured?.analysis?.pulls.map(({ direction, trapped, projectedArea, draw }) => {
          const isChosen = pull !== undefined && sameLine(pull, direction);
          return (
            <Option
              key={direction.join()}
              group="pull"
              isChosen={isChosen}
              onChoose={() => setPull(project, direction)}
            >
              <span
                title={`${formatNumber(projectedArea / 100, 1)} cm² projected, ${formatNumber(draw, 1)} mm deep`}
                className="grow tabular-nums"
              >
                {pullName(isChosen ? pull : direction)}
              </span>
              <span className="whitespace-nowrap text-quiet tabular-nums">
                {" "}
                traps {formatNumber(trapped, trapped < 10 ? 1 : 0)} mm³
              </span>
            </Option>
          );
        })}
      </div>
      {canEdit && pull && (
        <div className="flex gap-1.5 *:grow">
          <Button
            icon={MousePointerClick}
            onClick={() => project.set({ map: project.state.map ?? "draft", tool: pullTool(project) })}
          >
            Pick a face
          </Button>
          <Button icon={ArrowUpDown} title="Swap cavity and core" onClick={() => setPull(project, scale(pull, -1))}>
            Reverse
          </Button>
        </div>
      )}
      <Hint>The way that the cavity leaves, along the axes of the product's file.</Hint>
    </Block>
  );
}
