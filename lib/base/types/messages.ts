/** What a merchant switches on, in the order of the settings page. */
export const MESSAGE_KINDS = [
  "invoice",
  "link",
  "mandate",
  "receipt",
  "debit_notice",
  "failed_debit",
  "reminder",
  "remittance",
] as const;
export type MessageKind = (typeof MESSAGE_KINDS)[number];

/** Those that have a Send button. */
export const SENDABLE_KINDS = ["invoice", "link", "mandate", "reminder"] as const;
export type SendableKind = (typeof SENDABLE_KINDS)[number];

/** `withheld` is one that the check before sending stopped. */
export const MESSAGE_STATUSES = ["queued", "sent", "failed", "withheld"] as const;
export type MessageStatus = (typeof MESSAGE_STATUSES)[number];

/** What the merchant's own SMS gateway is given. */
export interface ShortMessage {
  text: string;
  link: string | null;
  /** `+27825550100` */
  phone: string | null;
}
