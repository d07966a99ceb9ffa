import { postProgram } from "@toolroom/engine";
import type { PostName, Program } from "@toolroom/model";
import { serveJobs } from "./serve-jobs.ts";

const jobs = {
  post: ({ program, post }: { program: Program; post: PostName }) => postProgram(program, post),
};

export type PostsJobs = typeof jobs;

serveJobs(jobs);
