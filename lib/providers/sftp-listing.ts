import type { FileEntryWithStats, SFTPWrapper } from "ssh2";

const MAX_ENTRIES = 100_000;
const END_OF_FILE = 1;

/** A folder's entries. The library's own `readdir` would gather as many as a server cares to send. */
export function readFolder(
  sftp: SFTPWrapper,
  folder: string,
  done: (error: Error | null, entries?: FileEntryWithStats[]) => void,
): void {
  sftp.opendir(folder, (refusal, handle) => {
    if (refusal) return done(refusal);
    const entries: FileEntryWithStats[] = [];
    const end = (error: Error | null) => sftp.close(handle, () => done(error, entries));
    const readMore = () =>
      sftp.readdir(handle, (error: (Error & { code?: unknown }) | undefined, more) => {
        if (error) return end(error.code === END_OF_FILE ? null : error);
        if (entries.push(...more) <= MAX_ENTRIES) return readMore();
        end(new Error("it holds more than 100,000 entries. Move old files out of it"));
      });
    readMore();
  });
}
