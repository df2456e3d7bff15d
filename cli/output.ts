/** A reason not to go on that tells the operator what to do. It is printed without a stack. */
export class Stop extends Error {}

export function say(text: string): void {
  console.log(`• ${text}`);
}

/** Waits until a pipe has taken the text, which an exit would otherwise drop. The pipe's reader may leave early. */
export function print(text: string): Promise<unknown> {
  if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", () => {});
  return new Promise((resolve) => process.stdout.write(`${text}\n`, resolve));
}
