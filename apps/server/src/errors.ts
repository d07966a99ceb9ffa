/** The server could not do a job that was properly asked for. The message names the cause and is shown as it is. */
export class Unavailable extends Error {
  override name = "Unavailable";
}

export const STOPPING = "The server is stopping.";
