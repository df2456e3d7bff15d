/** `<subject>.<verb>`, such as `refund.create`. A subject has at most one open instruction of each kind. */
export type InstructionKind = `${string}.${string}`;

export const INSTRUCTION_STATES = ["waiting", "sending", "done", "refused", "withdrawn"] as const;

export type InstructionState = (typeof INSTRUCTION_STATES)[number];
