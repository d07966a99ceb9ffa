import { InputError, type Plastic, type PlasticGrade, processOf } from "@toolroom/model";
import { useState } from "react";
import { saveGrade } from "../../project/library.ts";
import { Button } from "../../ui/Button.tsx";
import { Select } from "../../ui/controls.tsx";
import { Entry, Failure, Form, Labelled } from "../../ui/Form.tsx";
import { Modal } from "../../ui/Modal.tsx";
import { useAction } from "../../ui/remote.ts";
import { useProject } from "../context.ts";
import { gradeFrom, LABELS, type Name, textsOf } from "./grade-form.ts";

/** What stands in for an empty field. */
function usualsOf(family: Plastic): Partial<Record<Name, number | string>> {
  const { melt, mould, eject, modulus, yield: stress, expansion } = processOf(family);
  return {
    density: family.density,
    melt,
    mould,
    eject,
    modulus,
    yield: stress,
    expansion: Math.round(1e6 * expansion),
  };
}

/** A new grade's data sheet, or that of `grade`. */
export function GradeDialog({ grade, onClose }: { grade?: PlasticGrade; onClose(): void }) {
  const project = useProject();
  const { plastics } = project.catalog;
  const [family, setFamily] = useState(grade?.family ?? "");
  const { run, failure, waiting } = useAction();
  const kin = plastics.find(({ name }) => name === family);
  const [texts, usuals] = [grade && textsOf(grade), kin && usualsOf(kin)];
  const entry = (name: Name, required = false) => (
    <Entry
      {...{ name, required }}
      label={LABELS[name]}
      autoComplete="off"
      defaultValue={texts?.[name]}
      placeholder={usuals?.[name]?.toString()}
    />
  );
  const send = (field: (name: Name) => string) =>
    run(async () => {
      const typed = gradeFrom(field);
      const isTaken = ({ name }: PlasticGrade) =>
        name !== grade?.name && name.toLowerCase() === typed.name.toLowerCase();
      if (project.state.library.grades.some(isTaken))
        throw new InputError(`The library already has ${typed.name}. Choose another name, or edit that grade.`);
      await saveGrade(project, typed);
      onClose();
    });
  return (
    <Modal
      title={grade ? grade.name : "Add a grade"}
      about="Copy what its data sheet gives. What you leave empty is taken from the generic family."
      className="w-170"
      onClose={onClose}
    >
      <Form className="grid grid-cols-4 gap-3" onSend={send}>
        <div className="col-span-2">{entry("name", true)}</div>
        <Labelled label={LABELS.family}>
          <Select
            required
            name="family"
            label={LABELS.family}
            value={family}
            options={[["", "Choose"], ...plastics.map(({ name }) => name)]}
            onChange={setFamily}
          />
        </Labelled>
        {entry("density")}
        {entry("shrinkageAlong", true)}
        {entry("shrinkageAcross")}
        {entry("modulus")}
        {entry("yield")}
        {entry("melt")}
        {entry("mould")}
        {entry("eject")}
        {entry("expansion")}
        {entry("rate")}
        <Labelled label={LABELS.unit}>
          <Select
            name="unit"
            label={LABELS.unit}
            defaultValue={texts?.unit}
            options={[
              ["g", "g/10 min (MFR)"],
              ["cm3", "cm³/10 min (MVR)"],
            ]}
          />
        </Labelled>
        {entry("temperature")}
        {entry("load")}
        <div className="col-span-4 grid gap-3">
          <Labelled label={LABELS.viscosity}>
            <textarea
              name="viscosity"
              className="control h-20 py-1 font-mono"
              placeholder="A line for each: °C, then 1/s, then Pa·s. They go before the melt flow rate."
              defaultValue={texts?.viscosity}
            />
          </Labelled>
          <Failure of={failure} />
          <div className="flex justify-end gap-2">
            <Button onClick={onClose}>Cancel</Button>
            <Button type="submit" look="primary" disabled={waiting}>
              Save in the library
            </Button>
          </div>
        </div>
      </Form>
    </Modal>
  );
}
