import type { MethodRules } from "@/lib/payments/method";
import { whyNoTerminalRefund, whyNoTerminalVoid } from "./rules";
import { terminalMeaning } from "./words";

export const TERMINAL_METHOD: MethodRules = {
  label: "Terminal",
  meaning: terminalMeaning,
  happened: { pending: "is on the terminal" },
  polled: false,
  refunds: "original",
  whyNoRefund: whyNoTerminalRefund,
  whyNoVoid: whyNoTerminalVoid,
};
