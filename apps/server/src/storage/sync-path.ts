import fs from "node:fs";

export function syncDescriptor(descriptor: number): void {
  // Windows cannot sync a folder.
  if (process.platform === "win32" && fs.fstatSync(descriptor).isDirectory()) return;
  fs.fsyncSync(descriptor);
}

/** Returns once a file's bytes, or a folder's names, are on the disk. */
export function syncPath(path: string): void {
  const descriptor = fs.openSync(path, fs.statSync(path).isDirectory() ? "r" : "r+");
  try {
    syncDescriptor(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
