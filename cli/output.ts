/** A reason not to go on that tells the operator what to do. It is printed without a stack. */
export class Stop extends Error {}

export function say(text: string): void {
  console.log(`• ${text}`);
}
