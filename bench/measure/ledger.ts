import { DAY, now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { randomText } from "@/lib/base/ids";
import { postingsAddress } from "@/lib/books/postings/rules";
import { reportsAddress } from "@/lib/books/reports/words";
import { createApiClient } from "@/lib/organizations/api-clients/create";
import { setVatRegistration } from "@/lib/organizations/settings/vat";
import type { Figure } from "../figures";
import type { Stack } from "../stack";
import { againstBare, timePages } from "./pages";
import type { Visit } from "./visits";

async function tokenFor({ ctx, url }: Stack): Promise<string> {
  const client = await createApiClient(ctx, { idempotencyKey: randomText(20), name: "Bench", scopes: ["ledger:read"] });
  const form = { grant_type: "client_credentials", client_id: client.id, client_secret: client.secret };
  const granted = await fetch(`${url}/api/oauth/token`, { method: "POST", body: new URLSearchParams(form) });
  return ((await granted.json()) as { access_token: string }).access_token;
}

export async function measureLedger(stack: Stack): Promise<Figure[]> {
  await setVatRegistration(stack.ctx, { registered: "yes", vatNumber: "4000000000", registeredFrom: "2010-01-01" });
  const headers = { authorization: `Bearer ${await tokenFor(stack)}` };
  // Spread over the last two years, and over the days of the month.
  const day = (n: number) => dayOf(new Date(now().getTime() - ((n * 97) % 730) * DAY), stack.ctx.timeZone);
  const page = (name: string, at: Visit["at"]): Visit => ({ name, kind: "page", at });
  const visits = [
    { ...page("A balance on any day", (n) => [`/api/v1/ledger/balances?at=${day(n)}`, '"quantity":"-']), headers },
    page("Reports: this month", () => ["/reports", "Closing credit"]),
    page("Reports: a year to any day", (n) => [reportsAddress({ from: addDays(day(n), -364), to: day(n) }), "Net VAT"]),
    page("Postings: clearing to any day", (n) => [postingsAddress({ account: "clearing", to: day(n) }), "Older"]),
    page("Postings: bank, which has few", (n) => [postingsAddress({ account: "bank", to: day(n) }), "Older"]),
    page("Postings: an account with none", () => [postingsAddress({ account: "bad_debts" }), "Nothing matches"]),
  ];
  return againstBare(await timePages(stack, visits));
}
