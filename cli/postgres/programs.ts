import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { Stop } from "../output";

export const OLDEST_POSTGRES = 15;
const EMBEDDED_POSTGRES = 18;

export interface Programs {
  /** The directory of `initdb` and `postgres`. */
  bin: string;
  major: number;
  /** It is the copy from npm, and not a build that the operator chose. */
  embedded: boolean;
}

/** The programs to run a cluster with. One that exists already can only be run by its own major version. */
export async function programsFor(cluster: string): Promise<Programs> {
  const chosen = process.env.PAYDESK_POSTGRES_BIN;
  const programs = chosen ? chosenPrograms(resolve(chosen)) : await embeddedPrograms();

  const versionFile = join(cluster, "PG_VERSION");
  const major = existsSync(versionFile) ? Number(readFileSync(versionFile, "utf8")) : programs.major;
  if (major === programs.major) return programs;
  throw new Stop(
    `${cluster} belongs to PostgreSQL ${major}, but ${chosen ? "PAYDESK_POSTGRES_BIN has" : "Paydesk embeds"} ${programs.major}. ` +
      `A cluster keeps its major version: set PAYDESK_POSTGRES_BIN to the programs of PostgreSQL ${major}${major === EMBEDDED_POSTGRES ? ", or unset it" : ""}. ` +
      "To change versions, back up and restore into a new data directory.",
  );
}

function chosenPrograms(bin: string): Programs {
  const lacking = ["initdb", "postgres"].filter(
    (name) => ![name, `${name}.exe`].some((file) => existsSync(join(bin, file))),
  );
  if (lacking.length > 0) {
    throw new Stop(
      `PAYDESK_POSTGRES_BIN must be the directory of PostgreSQL's programs, such as /usr/lib/postgresql/18/bin. ${bin} has no ${lacking.join(" and no ")}.`,
    );
  }
  const { stdout, stderr, error } = spawnSync(join(bin, "postgres"), ["--version"], { encoding: "utf8" });
  const major = Number(stdout?.match(/\(PostgreSQL\) (\d+)/)?.[1]);
  if (!major) {
    const said = error?.message ?? (stderr || stdout).trim();
    throw new Stop(`PAYDESK_POSTGRES_BIN: ${join(bin, "postgres")} did not give its version. ${said}`);
  }
  if (major < OLDEST_POSTGRES)
    throw new Stop(`PAYDESK_POSTGRES_BIN has PostgreSQL ${major}, and Paydesk needs ${OLDEST_POSTGRES} or later.`);
  return { bin, major, embedded: false };
}

/** embedded-postgres supplies the programs. Its own launcher cannot cope with the cases in account.ts. */
async function embeddedPrograms(): Promise<Programs> {
  const platform = `${process.platform === "win32" ? "windows" : process.platform}-${process.arch}`;
  try {
    const { postgres } = (await import(`@embedded-postgres/${platform}`)) as { postgres: string };
    return { bin: dirname(postgres), major: EMBEDDED_POSTGRES, embedded: true };
  } catch {
    throw new Stop(`No embedded PostgreSQL is installed for ${platform}. Set PAYDESK_POSTGRES_BIN or DATABASE_URL.`);
  }
}

/**
 * The embedded programs find their libraries through links that an install script makes, and npm may not have been
 * allowed to run it. False if some are missing and cannot be made.
 */
export function linkLibraries(home: string): boolean {
  const list = join(home, "pg-symlinks.json");
  const links: { source: string; target: string }[] = existsSync(list) ? JSON.parse(readFileSync(list, "utf8")) : [];
  const inHome = (path: string) => join(home, relative("native", path));
  return links.every(({ source, target }) => {
    const link = inHome(target);
    try {
      if (!existsSync(link)) symlinkSync(relative(dirname(link), inHome(source)), link);
      return true;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === "EEXIST";
    }
  });
}
