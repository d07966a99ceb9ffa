/** What a worker can do: for each job's name, a function from its input to its output. */
export type Jobs<T> = { [Name in keyof T]: (input: never, context: JobContext) => unknown };

/** How a running job reaches the thread that gave it. */
export interface JobContext {
  onStage(name: string): void;
  /** Hands over what is known so far. */
  onPartial(output: unknown): void;
  assets(hash: string): Promise<Uint8Array | undefined>;
}

export type ToWorker =
  { type: "job"; name: string; input: unknown } | { type: "asset"; request: number; bytes: Uint8Array | undefined };

export type FromWorker =
  | { type: "stage"; name: string }
  | { type: "partial"; output: unknown }
  | { type: "asset"; request: number; hash: string }
  | { type: "done"; output: unknown }
  | { type: "refused"; message: string }
  | { type: "failed"; error: Error; fatal: boolean };
