import { postProgram } from "@toolroom/engine";
import type { PostName, Program } from "@toolroom/model";
import { yieldToSolids } from "./priority.ts";
import { serveJobs } from "./serve-jobs.ts";

yieldToSolids();

const jobs = {
  post: ({ program, post }: { program: Program; post: PostName }) => postProgram(program, post),
};

export type PostsJobs = typeof jobs;

serveJobs(jobs);
