import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Lifetime } from "../lifetime";
import { Stop } from "../output";
import { linkLibraries, type Programs } from "./programs";

const NOBODY = 65534;

/** How to run PostgreSQL's programs on one cluster. */
export interface Launcher {
  program(name: "initdb" | "postgres"): string;
  /** The cluster's directory, as those programs must name it. */
  dataPath: string;
  options: { cwd: string; uid?: number; gid?: number };
}

/**
 * PostgreSQL refuses to run as root, and the user that it runs as instead may be unable to enter the
 * directories above its data or its programs. Neither is solved by loosening anyone's permissions: the
 * data is reached as the working directory, which root enters before it steps down, and the embedded
 * programs are copied to a temporary directory.
 */
export function launcherFor(life: Lifetime, programs: Programs, cluster: string): Launcher {
  const options = takeCluster(cluster);
  const bin = usableBin(life, programs, options);
  const stepsDown = options.uid !== undefined && existsSync("/proc/self/cwd");
  // Before version 16 its programs leave the working directory, and can come back only by its full path.
  if (stepsDown && programs.major < 16 && spawnSync("test", ["-x", resolve(cluster)], options).status !== 0) {
    throw new Stop(
      `PostgreSQL does not run as root, and version ${programs.major} needs user ${options.uid} to be able to enter the directories above ${cluster}. Run Paydesk as an ordinary user, or choose another PAYDESK_DATA_DIR.`,
    );
  }
  return { program: (name) => join(bin, name), dataPath: stepsDown ? "/proc/self/cwd" : cluster, options };
}

function takeCluster(cluster: string): Launcher["options"] {
  mkdirSync(cluster, { recursive: true, mode: 0o700 });
  const owner = statSync(cluster);
  if (process.getuid?.() !== 0) {
    if (process.getuid && owner.uid !== process.getuid()) {
      throw new Stop(
        `${cluster} belongs to another user. Run Paydesk as the user who created it, or set PAYDESK_DATA_DIR to another directory.`,
      );
    }
    return { cwd: cluster };
  }
  const { uid, gid } = owner.uid === 0 ? unprivilegedUser() : owner;
  chownSync(cluster, uid, gid);
  chmodSync(cluster, 0o700);
  return { cwd: cluster, uid, gid };
}

function usableBin(life: Lifetime, { bin, embedded }: Programs, options: Launcher["options"]): string {
  const reachable = options.uid === undefined || !spawnSync(join(bin, "postgres"), ["--version"], options).error;
  if (!embedded) {
    if (reachable) return bin;
    throw new Stop(
      `PostgreSQL does not run as root, and user ${options.uid} cannot run the programs in ${bin}. Run Paydesk as an ordinary user, or set PAYDESK_POSTGRES_BIN to a directory that is open to all.`,
    );
  }
  if (linkLibraries(dirname(bin)) && reachable) return bin;

  const copy = mkdtempSync(join(temporaryDir(options), "paydesk-postgres-"));
  life.defer(() => rmSync(copy, { recursive: true, force: true }));
  cpSync(dirname(bin), copy, { recursive: true, verbatimSymlinks: true });
  spawnSync("chmod", ["-R", "u+w,a+rX", copy]);
  linkLibraries(copy);
  return join(copy, "bin");
}

/** Root's own temporary directory may be closed to the user that PostgreSQL runs as. */
export function temporaryDir({ uid }: Launcher["options"]): string {
  return uid === undefined ? tmpdir() : "/tmp";
}

function unprivilegedUser(): { uid: number; gid: number } {
  const id = (flag: string) => Number(spawnSync("id", [flag, "postgres"], { encoding: "utf8" }).stdout) || NOBODY;
  return { uid: id("-u"), gid: id("-g") };
}
