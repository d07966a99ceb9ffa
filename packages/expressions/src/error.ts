import { InputError } from "@toolroom/model";

/** An expression cannot be read or worked out. */
export class ExpressionError extends InputError {
  override name = "ExpressionError";
}
