import { lacksPlastic } from "@toolroom/document";
import { type PlasticGrade, type Product, plasticOf } from "@toolroom/model";
import { Plus } from "lucide-react";
import { useState } from "react";
import { plasticChoices, removeFromLibrary } from "../../project/library.ts";
import { choosePlastic } from "../../project/redesign.ts";
import { Button } from "../../ui/Button.tsx";
import { useEditor } from "../context.ts";
import { GradeDialog } from "../library/GradeDialog.tsx";
import { Block, Choice, EditButton, Entry, Fold, Hint, Value } from "./parts.tsx";

const NOT_CHOSEN = "Not chosen yet";

export function PlasticChoice({ product }: { product: Product }) {
  const { project, doc, catalog, library } = useEditor("assembly", "library");
  const { source } = plasticOf(product, catalog);
  const latest = library.grades.find(({ name }) => name === product.plastic);
  return (
    <Block>
      <Choice
        label="Plastic"
        value={lacksPlastic(doc) ? NOT_CHOSEN : product.plastic}
        options={plasticChoices(project).map(({ name }) => name)}
        onChange={(name) => choosePlastic(project, name)}
      />
      <Value of={product.id} name="shrinkage" />
      {source && <Hint>{source}</Hint>}
      {latest && JSON.stringify(latest) !== JSON.stringify(product.grade) && (
        <EditButton
          title="The library's figures for this grade differ from this mould's copy."
          onClick={() => choosePlastic(project, latest.name)}
        >
          Take the library's figures
        </EditButton>
      )}
    </Block>
  );
}

/** The organisation's own grades, which an owner keeps. */
export function Grades() {
  const { project, library } = useEditor("library");
  const [open, setOpen] = useState<{ grade?: PlasticGrade }>();
  if (project.role !== "owner") return null;
  return (
    <Fold title="Your grades of plastic" count={library.grades.length}>
      {library.grades.map((grade) => (
        <Entry
          key={grade.name}
          name={`${grade.name} from the library`}
          onRemove={() => removeFromLibrary(project, "grade", grade.name)}
        >
          <button type="button" className="text-left text-accent hover:underline" onClick={() => setOpen({ grade })}>
            {grade.name}
          </button>
        </Entry>
      ))}
      <Button icon={Plus} onClick={() => setOpen({})}>
        Add a grade
      </Button>
      <Hint>The built-in plastics are generic. A grade from its data sheet serves all your moulds.</Hint>
      {open && <GradeDialog grade={open.grade} onClose={() => setOpen(undefined)} />}
    </Fold>
  );
}
