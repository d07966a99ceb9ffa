import { meshBox, meshVolume, placeMesh } from "@toolroom/geometry";
import {
  boxSize,
  type Finding,
  formatNumber,
  InputError,
  type Mesh,
  type Program,
  type Setup,
  type Tool,
} from "@toolroom/model";
import { cutterOf, type ToolShape } from "./cutter.ts";
import { speedsFor } from "./cutting-data.ts";
import { skinOf } from "./drop/skin.ts";
import { checkLimit, checkRange, MAX_STOCK, MAX_TRIANGLES } from "./limits.ts";
import { kindOf } from "./operations/index.ts";
import type { Remark } from "./operations/operation.ts";
import { POST_BY_NAME, type PostName } from "./posts/index.ts";
import type { Section } from "./posts/post.ts";
import { reachRemarks, uncutRemarks } from "./review.ts";
import { Stock } from "./stock.ts";
import { packedPath, summaryOf } from "./summary.ts";
import { Toolpath } from "./toolpath.ts";

/** Cells of the stock model across the smallest cutter. */
const CELLS_ACROSS = 12;
/** mm that rounding may lift a part above its stock. */
const PROUD = 0.01;

/** Puts a name before the message of any `InputError`. */
function about<T>(subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${subject}: ${error.message}`) : error;
  }
}

function checkSetup({ stock, operations }: Setup, part: Mesh): void {
  if (operations.length === 0) throw new InputError("it has no operations. Add roughing or finishing.");
  for (const side of boxSize(stock)) checkRange("stock's side", side, 0.1, MAX_STOCK);
  checkLimit(part.indices.length / 3, MAX_TRIANGLES, "triangles", "Use a coarser mesh.");
  // Only faces that look up hold the cutter, so it would fall through a mesh that is inside out.
  if (!(meshVolume(part) > 0)) throw new InputError("its mesh is empty or inside out.");
  const proud = meshBox(part).max[2] - stock.max[2];
  if (proud > PROUD) throw new InputError(`it stands ${formatNumber(proud)} mm above its stock. Use a thicker block.`);
}

/** The tool of this shape in the magazine, which gains it if it has none. */
function load(magazine: Tool[], shape: ToolShape): Tool {
  const isSame = ({ kind, diameter, cornerRadius }: Tool) =>
    kind === shape.kind && diameter === shape.diameter && cornerRadius === shape.cornerRadius;
  const tool = magazine.find(isSame) ?? { number: magazine.length + 1, ...shape };
  magazine[tool.number - 1] = tool;
  return tool;
}

/** Plans a set-up's operations in order and posts them. `mesh` is closed, and in the part's own coordinates. */
export function machine(setup: Setup, mesh: Mesh, post: PostName = "linuxcnc"): Program {
  const { key, name, operations } = setup;
  const part = placeMesh(mesh, setup.toProgram);
  about(name, () => checkSetup(setup, part));
  for (const settings of operations) about(`${name}, ${settings.name}`, () => kindOf(settings).check(settings));

  const skin = skinOf(part);
  const top = setup.stock.max[2];
  const stock = new Stock(setup.stock, Math.min(...operations.map(({ diameter }) => diameter)) / CELLS_ACROSS);
  const magazine: Tool[] = [];
  const findings: Finding[] = [];
  const report = (subject: string, remarks: Remark[]) => {
    for (const remark of remarks)
      findings.push({ ...remark, message: `${subject}: ${remark.message}`, parts: [setup.part] });
  };

  const sections = operations.map((settings): Section => {
    const kind = kindOf(settings);
    const subject = `${name}, ${settings.name}`;
    const tool = load(magazine, kind.tool(settings));
    const [cutter, path] = [cutterOf(tool), new Toolpath(top)];
    const remarks = about(subject, () => kind.plan(settings, { skin, stock, cutter, path }));
    path.leave();
    stock.run(cutter, path.moves);
    const section = { name: settings.name, tool, moves: path.moves, ...speedsFor(setup.cutting, kind.duty, tool) };
    report(subject, [...remarks, ...reachRemarks(section, top)]);
    return section;
  });
  report(name, uncutRemarks(stock, part));

  const cutting = sections.filter(({ moves }) => moves.length > 0);
  const tools = magazine.filter((tool) => cutting.some((section) => section.tool === tool));
  return {
    key,
    part: setup.part,
    name,
    tools,
    operations: sections.map((section, i) => summaryOf(operations[i], section)),
    findings,
    paths: sections.map(packedPath),
    gcode: POST_BY_NAME[post]({ name, stock: setup.stock, tools, sections: cutting }),
  };
}
