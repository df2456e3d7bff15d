import type { MethodRules } from "@/lib/payments/method";

export const TERMINAL_METHOD: MethodRules = {
  label: "Terminal",
  meaning: () => undefined,
  polled: false,
  refunds: "original",
};
