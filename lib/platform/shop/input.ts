import { z } from "zod";
import { invalidField } from "@/lib/base/errors";
import { line, metadata, optional } from "@/lib/base/input/fields";
import { settings } from "@/lib/base/settings";
import type { Owner } from "@/lib/base/types/access";
import type { Metadata } from "@/lib/base/types/invoices";
import { parseJson } from "@/lib/providers/http";

export const RETURN_URL_LENGTH = 2000;

/** What a shop, or any other system of the merchant's, may give with whatever has a customer's page. */
export const shopFields = z.object({
  returnUrl: optional(line("an address", RETURN_URL_LENGTH)),
  // The form that renews a link carries it as JSON.
  metadata: optional(
    z.preprocess((value) => (typeof value === "string" ? (parseJson(value) ?? value) : value), metadata),
  ),
});

export interface ShopColumns {
  returnUrl: string | null;
  metadata: Metadata | null;
}

export function shopColumnsOf({ mode }: Pick<Owner, "mode">, input: z.output<typeof shopFields>): ShopColumns {
  const problem = input.returnUrl && returnUrlProblem(input.returnUrl, mode);
  if (problem) throw invalidField("returnUrl", problem);
  return { returnUrl: input.returnUrl ?? null, metadata: input.metadata ?? null };
}

function returnUrlProblem(address: string, mode: Owner["mode"]): string | null {
  // Without its slashes, a browser reads an address as a path on the page that links to it.
  const url = /^https?:\/\//i.test(address) && URL.parse(address);
  if (!url) return "Enter a whole address that starts with https://.";
  if (url.username || url.password) return "Leave the user name and password out of the address.";
  if (url.origin === new URL(settings().PAYDESK_URL).origin) return null;
  if (/^((.+\.)?localhost\.?|127(\.\d+){3}|\[::1\])$/.test(url.hostname)) {
    return mode === "test" ? null : "Customers cannot reach this address. It is allowed only in test mode.";
  }
  return url.protocol === "https:" ? null : "Use an address that starts with https://.";
}
