import { limitOf } from "@toolroom/assembly";
import { boxSize, calculationsOf, figure, ID } from "@toolroom/model";
import type { Calculator } from "../calculations/calculator.ts";
import { backingOf } from "./backing.ts";
import { liftingOf } from "./lifting.ts";
import { deepest, type Prop, sagOf } from "./plate-bending.ts";
import { STEEL_MODULUS } from "./strut.ts";
import { loadsOf, releaseIn, surveyEjection } from "./survey.ts";

const result = calculationsOf("ejection");

const forces: Calculator = ({ assembly, process, cavities }) => {
  const release = releaseIn(assembly);
  if (!release) return [];
  const survey = surveyEjection(assembly);
  const force = figure("Force on one product F", release.force, "N");
  const wall = figure("Wall h", release.wall, "mm");
  const [weakest] = release.force > 0 ? loadsOf(survey, release) : [];
  const least = Math.min(...survey.map(({ perimeter }) => perimeter));
  return [
    result(
      "ejection-force",
      figure("Ejection force", (cavities * release.force) / 1000, "kN"),
      release.stripping > 0 ? "n · (μ · cos φ · E · α · ΔT · h · s + S)" : "n · μ · cos φ · E · α · ΔT · h · s",
      [
        figure("Cavities n", cavities),
        figure("Friction μ", process.friction),
        figure("Draft φ", release.draft, "°"),
        figure("Modulus E", process.modulus, "MPa"),
        figure("Expansion α", process.expansion * 1e6, "µm/(m·K)"),
        figure("Cooling on the core ΔT", Math.max(0, process.solid - process.eject), "K"),
        wall,
        figure("Walls that grip s", release.length, "mm"),
        ...(release.stripping > 0 ? [figure("To strip the undercuts S", release.stripping, "N")] : []),
      ],
    ),
    result("ejector-perimeter", figure("Tip perimeter needed", release.perimeter, "mm"), "2 · F / (σ · h)", [
      force,
      figure("Yield stress σ", process.yield, "MPa"),
      wall,
      figure("The ejectors have", least, "mm"),
    ]),
    ...(weakest
      ? [
          result(
            "buckling-margin",
            figure("Margin on buckling", weakest.margin, "×"),
            `π² · E · I / (0.7 · L)² / P, for ${weakest.ejector.part.name}`,
            [
              figure("Steel's modulus E", STEEL_MODULUS, "MPa"),
              figure("Second moment I", weakest.ejector.inertia, "mm⁴"),
              figure("Free length L", weakest.ejector.length, "mm"),
              figure("Its share of the force P", weakest.load, "N"),
            ],
          ),
        ]
      : []),
  ];
};

const travel: Calculator = ({ assembly }) => {
  const [stroke, riser] = [assembly.value(ID.ejectorStroke, "value"), assembly.value(ID.riser, "thickness")];
  const [foot, front] = [assembly.value(ID.riser, "bottom_z"), assembly.value(ID.ejectorRetainer, "top_z")];
  const spring = assembly.byRole("spring").find(({ object }) => object.pattern === "return-pattern");
  const [free, fitted] = ["L", "fitted"].map((key) => spring && assembly.value(spring.object.id, key));
  const box = assembly.impression?.box;
  if (!box || !stroke || !riser || foot === undefined || front === undefined) return [];
  const strokeFigure = figure("Stroke s", stroke, "mm");
  const room = result(
    "stroke-room",
    figure("Room past the stroke", riser - (front - foot) - stroke, "mm"),
    "R − p − s",
    [
      figure("Risers R", riser, "mm"),
      figure("Ejector plates and stop pins p", front - foot, "mm"),
      strokeFigure,
      figure("The product's height", boxSize(box)[2], "mm"),
    ],
  );
  if (!free || !fitted) return [room];
  return [
    room,
    result(
      "spring-compression",
      figure("Spring compression", (100 * (free - fitted + stroke)) / free, "%"),
      "(L − f + s) / L",
      [figure("Free length L", free, "mm"), figure("Fitted length f", fitted, "mm"), strokeFigure],
    ),
  ];
};

const bending: Calculator = ({ assembly, cavities }) => {
  const backing = backingOf(assembly);
  if (!backing) return [];
  const { span, props } = backing;
  const sagOn = (pillars: Prop[]) => deepest(span, sagOf(span, pillars)).sag;
  return [
    result(
      "plate-sag",
      figure("Plate deflection", sagOn(props), "mm"),
      "A plate on two risers and elastic pillars, under n · p · A. As a beam, 5 · F · L³ / (32 · E · W · h³)",
      [
        figure("Cavities n", cavities),
        figure("Cavity pressure p", backing.pressure, "MPa"),
        figure("Projected area A", backing.area, "mm²"),
        figure("Between the risers L", span.width, "mm"),
        figure("Plate length W", span.length, "mm"),
        figure("Steel under the core h", span.thickness, "mm"),
        figure("Steel's modulus E", STEEL_MODULUS, "MPa"),
        figure("Pillars", props.length),
        figure("With no pillars", sagOn([]), "mm"),
        figure("Limit", limitOf(assembly, "plate_sag"), "mm"),
      ],
    ),
  ];
};

const lifting: Calculator = ({ assembly }) => {
  const { mass, volume, hooks } = liftingOf(assembly);
  if (mass === 0) return [];
  const weight = result("lifted-mass", figure("Mass to lift", mass, "kg"), "ρ · V", [
    figure("Density ρ", (mass / volume) * 1e6, "g/cm³"),
    figure("Plates, as solid V", volume / 1e6, "l"),
    ...hooks.map(({ bolt, rating }) => figure(`${bolt.name} takes`, rating, "kg")),
  ]);
  const tilts = hooks
    .slice(0, 1)
    .map(({ bolt, tilt, offset, height }) =>
      result(
        "hanging-tilt",
        figure("Tilt on the hook", Math.round(tilt * 100) / 100, "°"),
        `atan(e / H), from ${bolt.name}`,
        [
          figure("Off the centre of gravity e", Math.round(offset * 100) / 100, "mm"),
          figure("Above it H", height, "mm"),
        ],
      ),
    );
  return [weight, ...tilts];
};

export const estimate: Calculator = (built) => [forces, travel, bending, lifting].flatMap((each) => each(built));
