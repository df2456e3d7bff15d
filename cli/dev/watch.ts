import { type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import { join } from "node:path";

const SOURCE = /(?<!\.test|\.d)\.(ts|js|json|sql|graphql)$/;

/** An editor's save, or a checkout, is many events. */
const QUIET_MS = 200;

/**
 * Calls `changed` once sources at or under these paths have changed, and returns the way to stop. Each folder is
 * watched by itself: Node.js 20's recursive watch on Linux loses a file that an editor saves by renaming.
 */
export function watchSources(paths: string[], changed: (file: string) => void): () => void {
  const watchers = new Map<string, FSWatcher>();
  let timer: NodeJS.Timeout | undefined;

  function notice(file: string): void {
    if (!SOURCE.test(file) || !paths.some((path) => file.startsWith(path))) return;
    clearTimeout(timer);
    timer = setTimeout(changed, QUIET_MS, file);
  }

  function follow(folder: string): void {
    watchers.get(folder)?.close();
    const watcher = watch(folder, (_, name) => {
      const path = join(folder, name ?? "");
      try {
        if (isFolder(path)) followAll(path).forEach(notice);
        else notice(path);
      } catch (error) {
        // A checkout can take a folder away again before it is read.
        if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
      }
    });
    watcher.on("error", () => watcher.close());
    watchers.set(folder, watcher);
  }

  /** Returns the files that are there already. */
  function followAll(folder: string): string[] {
    follow(folder);
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? followAll(join(folder, entry.name)) : join(folder, entry.name),
    );
  }

  for (const path of paths) {
    if (isFolder(path)) followAll(path);
    else follow(join(path, ".."));
  }
  return () => {
    clearTimeout(timer);
    for (const watcher of watchers.values()) watcher.close();
  };
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
