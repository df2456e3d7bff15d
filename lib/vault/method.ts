import type { MethodRules } from "@/lib/payments/method";

export const VAULT_METHOD: MethodRules = {
  label: "Vault",
  meaning: () => undefined,
  polled: false,
  refunds: "original",
};
