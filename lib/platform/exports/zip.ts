import { type PassThrough, Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { ZipFile } from "yazl";

export type Zipped = [path: string, content: string | AsyncIterable<string>];

/** Asks for a file only once the one before it is read. The index comes last, so a zip that was cut short cannot open. */
export async function* streamZip(files: AsyncIterable<Zipped>, mtime?: Date): AsyncGenerator<Uint8Array> {
  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  let part = Readable.from([]);
  // The zip keeps what it is given for each file until the end, so it gets this and not the content.
  const current = (give: (error: null, stream: Readable) => void) => give(null, part);

  async function fill(): Promise<void> {
    for await (const [path, content] of files) {
      part = Readable.from(content, { objectMode: false });
      zip.addReadStreamLazy(path, { compressionLevel: 3, ...(mtime && { mtime }) }, current);
      await finished(part);
    }
    zip.end();
  }

  const fail = (error: Error) => output.destroy(error);
  zip.on("error", fail);
  fill().catch(fail);
  try {
    yield* output;
  } finally {
    part.destroy();
  }
}
