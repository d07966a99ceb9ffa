import { type BodyChoice, formatNumber } from "@toolroom/model";
import { useState } from "react";
import { plasticChoices } from "../project/library.ts";
import type { OpenQuestion } from "../project/state.ts";
import { Button } from "../ui/Button.tsx";
import { Failure, Form } from "../ui/Form.tsx";
import { Modal } from "../ui/Modal.tsx";
import { useEditor, useSelector } from "./context.ts";
import { BodyLabel } from "./panels/Bodies.tsx";
import { Option } from "./panels/Option.tsx";

function BodyList({
  bodies,
  sketches = {},
  chosen,
  onChange,
}: BodyChoice & { chosen: number[]; onChange(chosen: number[]): void }) {
  const numbers = bodies.map((_, i) => i + 1);
  const toggled = (body: number) => numbers.filter((each) => chosen.includes(each) !== (each === body));
  return (
    <fieldset className="min-w-0">
      <legend className="font-medium">Which bodies? Several that touch are united.</legend>
      <div className="mt-1 max-h-56 overflow-auto">
        {numbers.map((body) => (
          <Option
            key={body}
            type="checkbox"
            group="bodies"
            isChosen={chosen.includes(body)}
            onChoose={() => onChange(toggled(body))}
          >
            <BodyLabel body={bodies[body - 1]} sketch={sketches[body]} />
          </Option>
        ))}
      </div>
    </fieldset>
  );
}

function Kind({ isRevision, onChange }: { isRevision?: boolean; onChange(isRevision: boolean): void }) {
  const kinds = [
    [true, "A revision", "It keeps the mould, the plastic and the waivers, and reports what no longer fits."],
    [
      false,
      "A new product",
      "The mould is fitted to it. The old product's shrinkage, parting, gate place and waivers go.",
    ],
  ] as const;
  return (
    <fieldset>
      <legend className="mb-1 font-medium">What is it?</legend>
      {kinds.map(([value, name, meaning]) => (
        <Option key={name} group="kind" isChosen={isRevision === value} onChoose={() => onChange(value)}>
          <span>
            {name}
            <span className="block text-xs text-quiet">{meaning}</span>
          </span>
        </Option>
      ))}
    </fieldset>
  );
}

function Plastics({ chosen, onChange }: { chosen?: string; onChange(name: string): void }) {
  const { project } = useEditor("library");
  return (
    <fieldset>
      <legend className="mb-1 font-medium">Which plastic? The steel is cut larger by its shrinkage.</legend>
      <div className="grid grid-cols-3">
        {plasticChoices(project).map(({ name, shrinkage }) => (
          <Option key={name} group="plastic" isChosen={name === chosen} onChoose={() => onChange(name)}>
            {name} <span className="text-xs text-quiet tabular-nums">{shrinkage[1]} %</span>
          </Option>
        ))}
      </div>
    </fieldset>
  );
}

function aboutOf({ choice, replaces }: OpenQuestion): string {
  if (choice) return `It holds ${choice.bodies.length} bodies.`;
  if (!replaces) return "The plastic can be changed later, under Product.";
  if (replaces.kept === undefined) return `It cannot be compared with ${replaces.fileName}.`;
  return `It has only ${formatNumber(100 * replaces.kept, 0)} % of the surface of ${replaces.fileName}.`;
}

function Asking({ question }: { question: OpenQuestion }) {
  const { fileName, choice, replaces, answer, cancel } = question;
  const [bodies, setBodies] = useState(choice?.chosen ?? []);
  const [isRevision, setIsRevision] = useState<boolean>();
  const [plastic, setPlastic] = useState(question.plastic);
  const needsPlastic = question.needsPlastic && (!replaces || isRevision === false);
  const isAnswered =
    (!choice || bodies.length > 0) && (!replaces || isRevision !== undefined) && (!needsPlastic || plastic);
  return (
    <Modal title={fileName} about={aboutOf(question)} onClose={cancel}>
      <Form className="grid grid-cols-1 gap-4" onSend={() => answer({ bodies: choice && bodies, isRevision, plastic })}>
        {choice && <BodyList {...choice} chosen={bodies} onChange={setBodies} />}
        <Failure of={choice?.refusal} />
        {replaces && <Kind isRevision={isRevision} onChange={setIsRevision} />}
        {needsPlastic && <Plastics chosen={plastic} onChange={setPlastic} />}
        <div className="flex justify-end gap-2">
          <Button onClick={cancel}>Cancel</Button>
          <Button type="submit" look="primary" disabled={!isAnswered}>
            Continue
          </Button>
        </div>
      </Form>
    </Modal>
  );
}

/** Asks what must not be guessed about a product. Nothing is chosen beforehand, so no answer is given by accident. */
export function ProductQuestion() {
  const question = useSelector((state) => state.question);
  return question ? <Asking question={question} /> : null;
}
