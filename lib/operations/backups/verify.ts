import { readMigrationFiles } from "drizzle-orm/migrator";
import { type Migration, migrationsFolder } from "@/db/migrate";
import { BackupError, type Header } from "./format";
import { BackupReader } from "./reader";
import type { Summary } from "./write";

/** Reads a whole backup, and throws unless this release could restore it. It needs no database and no keys. */
export async function verifyBackup(file: string): Promise<Summary> {
  const reader = new BackupReader(file);
  try {
    const header = await reader.header();
    let rows = 0;
    for (const table of header.tables) rows += await reader.skip(table);
    await reader.end();
    migrationsFor(header);
    return { takenAt: new Date(header.takenAt), tables: header.tables.length, rows };
  } finally {
    reader.close();
  }
}

/** The migrations that make the backup's schema, and those that bring it up to date. */
export function migrationsFor({ migrations }: Header): { earlier: Migration[]; later: Migration[] } {
  const all = readMigrationFiles({ migrationsFolder });
  if (migrations.some((written, index) => all[index]?.folderMillis !== written)) {
    throw new BackupError(
      "This backup is from a newer Paydesk, whose schema this one does not know. Restore it with that release or a later one.",
    );
  }
  return { earlier: all.slice(0, migrations.length), later: all.slice(migrations.length) };
}
