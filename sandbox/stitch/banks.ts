import { html } from "hono/html";
import type { Html } from "../page";

export const BANK_NAMES: Record<string, string> = {
  fnb: "FNB",
  absa: "Absa",
  capitec: "Capitec",
  nedbank: "Nedbank",
  standard_bank: "Standard Bank",
  za_bank_zero: "Bank Zero",
};

export function bankField(bankIds: string[], chosen?: string): Html {
  const options = bankIds.map(
    (id) => html`<option value="${id}" ${id === chosen && "selected"}>${BANK_NAMES[id]}</option>`,
  );
  return html`<label for="bank">Your bank</label><select id="bank" name="bank">${options}</select>`;
}
