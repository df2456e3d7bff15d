import { kindOf } from "@/lib/base/ids";
import type { Method } from "@/lib/base/types/movements";
import { features } from "./feature";
import type { PaymentRail, Rail } from "./rail";

/** A payment's rail goes by its method. Refunds have one between them, and so do payouts. */
export function railNamed(name: string): Rail {
  const rail = features.all().find(({ rails }) => rails?.[name])?.rails?.[name];
  if (!rail) throw new Error(`No feature has the rail ${name}.`);
  return rail;
}

export function railOf(row: { id: string; method?: string }): Rail {
  return railNamed(row.method ?? kindOf(row.id) ?? "");
}

export function paymentRail(method: Method): PaymentRail {
  return railNamed(method) as PaymentRail;
}

export function allRails(): Rail[] {
  return features.all().flatMap(({ rails }) => Object.values(rails ?? {}));
}

/** The payment methods whose rails pass a test. */
export function methodsWhere(test: (rail: PaymentRail) => unknown): Method[] {
  const rails = features.all().flatMap((feature) => Object.entries(feature.rails ?? {}));
  return rails.flatMap(([name, rail]) => ("refunds" in rail && test(rail as PaymentRail) ? (name as Method) : []));
}

export function refundsDrawFloat({ refunds }: PaymentRail): boolean {
  return refunds.from === "float" || refunds.drawsFloat === true;
}

/** False for a movement whose status comes only in files or webhooks, so that there is nothing to ask. */
export function isPolled(row: { id: string; method?: string }): boolean {
  return railOf(row).find !== undefined;
}
