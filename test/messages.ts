import { dueCodes } from "@/lib/billing/messages/claim";
import { sendCode, sendMessages } from "@/lib/billing/messages/deliver";

/** Sends the codes and messages that are due, as two workers would. */
export async function deliverMessages() {
  const codes = await dueCodes();
  await Promise.all([...codes, ...codes].map(({ id }) => sendCode(id)));
  await Promise.all([sendMessages("first"), sendMessages("second")]);
}
