import { about, gradeSchema, type Plastic, type PlasticGrade, plasticFrom } from "@toolroom/model";
import { readTextFile } from "./files.ts";
import { parseJson } from "./json.ts";

/** A plastic as the command line gives it: a built-in one's name, or a grade's file, which must make a plastic. */
export function nameOrGrade(given: string, plastics: Plastic[]): string | PlasticGrade {
  if (!/\.json$/i.test(given)) return given;
  const grade = parseJson(readTextFile(given), gradeSchema);
  about(given, () => plasticFrom(grade, plastics));
  return grade;
}
