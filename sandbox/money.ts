/** Cents from a decimal as the wire carries it, or null if it is not a whole number of them. */
export function toCents(quantity: unknown): number | null {
  if (typeof quantity !== "string" && typeof quantity !== "number") return null;
  const [, whole, fraction = ""] = /^(\d{1,13})(?:\.(\d{1,2})0*)?$/.exec(String(quantity)) ?? [];
  return whole === undefined ? null : Number(whole + fraction.padEnd(2, "0"));
}

/** `100.50` */
export function toFixed(cents: number): string {
  if (cents < 0) return `-${toFixed(-cents)}`;
  return String(cents).padStart(3, "0").replace(/\d\d$/, ".$&");
}

/** Stitch drops trailing zeros: `100.5`, `1`. */
export function toMoney(cents: number): { currency: "ZAR"; quantity: string } {
  return { currency: "ZAR", quantity: toFixed(cents).replace(/\.00$|(?<=\.\d)0$/, "") };
}

export function toRand(cents: number): string {
  return `R ${toFixed(cents).replace(/\B(?=(\d{3})+\.)/g, " ")}`.replaceAll(" ", "\u00a0");
}
