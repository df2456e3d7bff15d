/** Prometheus text as an object: each series, with its labels as written, and its value. */
export function readMetrics(text: string): Record<string, number> {
  const samples = text.split("\n").filter((line) => line && !line.startsWith("#"));
  return Object.fromEntries(
    samples
      .map((line) => line.split(" "))
      .map(([series, value]) => [series, Number(value?.replace("Inf", "Infinity"))]),
  );
}

/** The JSON lines in a process's output. A last line that is still being written is left out. */
export function readLog(output: string) {
  return output
    .split("\n")
    .slice(0, -1)
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line));
}
