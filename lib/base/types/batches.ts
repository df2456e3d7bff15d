import type { Layout } from "./imports";

export const BATCH_KINDS = ["payout", "refund"] as const;
export type BatchKind = (typeof BATCH_KINDS)[number];

export const BATCH_STATUSES = ["draft", "awaiting_approval", "sending", "finished", "cancelled", "rejected"] as const;
export type BatchStatus = (typeof BATCH_STATUSES)[number];

/** How a batch's file was read. A known layout has no columns to choose. */
export interface BatchLayout extends Layout<string> {
  /** The known layout's name, or null. Absent where the file was read before Paydesk knew any. */
  recognised?: string | null;
  /** The last day on which the file asks to be paid. */
  actionDay?: string;
}

/** `invalid` had errors in the preview. `refused` passed it, but could no longer be made when its turn came. */
export const ROW_STATES = ["invalid", "left_out", "waiting", "made", "refused", "cancelled"] as const;

export type RowState = (typeof ROW_STATES)[number];

/** Why a row is left out: it is paid or on its way, it repeats another of its file, or its account is closed. */
export const DOUBTS = ["paid", "repeated", "closed"] as const;
export type Doubt = (typeof DOUBTS)[number];

/** The box that sends such rows all the same. */
export const TICKS = { paid: "payAgain", repeated: "payRepeated", closed: "payClosed" } as const;

/** The rows of a batch that are left out for the same reasons. */
export interface LeftOut {
  doubts: Doubt[];
  /** False for those that have an error too. */
  sendable: boolean;
  count: number;
  amount: number;
}

export const ROW_TABS = [
  "errors",
  "warnings",
  "left_out",
  "succeeded",
  "paused",
  "failed",
  "reversed",
  "cancelled",
] as const;
export type RowTab = (typeof ROW_TABS)[number];

export type RowOutcome = "succeeded" | "open" | "paused" | "waiting" | "failed" | "reversed" | "cancelled";

export type BatchProgress = Record<RowOutcome, { count: number; amount: number }>;

/** A confirmed batch that has rows which pay the same as a draft's. */
export interface EarlierBatch {
  id: string;
  name: string;
  senderName: string;
  day: string;
  rows: number;
}
