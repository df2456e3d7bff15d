import { eachInParts } from "@/lib/base/parts";
import type { Reading, RowError } from "@/lib/base/types/imports";

const PROBLEMS_SHOWN = 20;

/** A reading's errors in words: those of each faulty row, and the first of those that are the whole file's. */
export async function sortErrors(
  { rows, errors }: Reading<string, unknown>,
  inWords: (error: RowError) => string,
): Promise<{ faulty: Map<number | null, string[]>; problems: string[] }> {
  const faulty = new Map(rows.filter(({ value }) => !value).map(({ row }): [number | null, string[]] => [row, []]));
  const problems: string[] = [];
  await eachInParts(errors, (error) => {
    const own = faulty.get(error.row);
    if (own) own.push(inWords(error));
    else if (problems.length < PROBLEMS_SHOWN)
      problems.push(`${error.row ? `Row ${error.row}: ` : ""}${inWords(error)}`);
  });
  return { faulty, problems };
}
