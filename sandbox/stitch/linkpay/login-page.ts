import { html } from "hono/html";
import { type Html, page } from "../../page";
import { bankField } from "../banks";
import type { Consent } from "./requests";

export const LINK_BANKS = ["fnb", "absa", "capitec", "nedbank", "standard_bank"];

const OPTIONAL_SCOPES = ["balances", "transactions"];

interface Login {
  merchant: string;
  asked: string[];
  consent: Consent;
  problem?: string;
}

/** Stands in for the bank's login and its consent screen. */
export function loginPage({ merchant, asked, consent, problem }: Login): Html {
  const boxes = OPTIONAL_SCOPES.filter((scope) => asked.includes(scope)).map(
    (scope) =>
      html`<label class="check"><input type="checkbox" name="${scope}" ${consent.scopes.includes(scope) && "checked"} /> Share ${scope}</label>`,
  );
  return page(
    "Link your account",
    html`<section>
        <h1>Link your account</h1>
        <p>${merchant} asks to take payments from it. At Capitec, you approve each one.</p>
        <form method="post">
          ${bankField(LINK_BANKS, consent.bankId)}
          <label>Account holder <input name="holder" value="${consent.holder}" autocomplete="off" /></label>
          <label>Account number
            <input name="accountNumber" value="${consent.accountNumber}" inputmode="numeric" autocomplete="off" placeholder="Leave empty for a sample account" />
          </label>
          ${problem && html`<p class="problem" role="alert">${problem}</p>`}
          <input type="hidden" name="withhold" value="${OPTIONAL_SCOPES.join(" ")}" />
          ${boxes}
          <button class="primary" name="choice" value="link">Link account</button>
          <button name="choice" value="close">Close</button>
        </form>
      </section>
      <section>
        <h2>Or make it go wrong</h2>
        <p>To try an account that is somebody else's, change the name above.</p>
        <form method="post"><button name="choice" value="fail">The bank fails</button></form>
      </section>`,
  );
}
