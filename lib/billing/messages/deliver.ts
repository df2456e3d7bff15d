import { db } from "@/db/client";
import type { Customer } from "@/db/schema/customers";
import type { Invoice } from "@/db/schema/invoices";
import { type MessageRow, messages } from "@/db/schema/messages";
import { beneficiaries } from "@/db/schema/payouts";
import { fromNow, HOUR, MINUTE, SECOND } from "@/lib/base/clock";
import { seal, unseal } from "@/lib/base/crypto/seal";
import { log } from "@/lib/base/logging/log";
import type { ShortMessage } from "@/lib/base/types/messages";
import { invoicePdf } from "@/lib/billing/documents/invoice";
import { loadCustomer } from "@/lib/parties/customers/load";
import { newRow } from "@/lib/platform/access/owned";
import { type Mail, type Mailer, readRefusal, withMailer } from "@/lib/platform/email/smtp";
import { publish } from "@/lib/platform/events/publish";
import { isCatchingUp } from "@/lib/platform/idempotency/held";
import { giveWayToMoney } from "@/lib/platform/jobs/logged";
import { MESSAGE_EVENT } from "@/lib/platform/messages/content";
import { loadRow } from "@/lib/platform/rows";
import { backoff } from "@/lib/providers/backoff";
import { claimCode, claimNext, type Group, these } from "./claim";
import { COMPOSERS, composeDebts, composeRemittance, NOT_YET } from "./compose";
import { codeLetter, type Letter } from "./letters";
import { hasGateway, loadSender, type Sender, waitsForMorning } from "./load";
import { toMail } from "./mail";
import { end, putOff, tryLater } from "./outcome";
import { dialled, isTeamAddress } from "./party";
import { shortText } from "./render";
import { stopUrlOf } from "./stop";
import { KIND_WORDS } from "./words";

/** With the backoff, about a day of trying. */
const MOST_ATTEMPTS = 40;
/** With more invoices than this, the link has to do. */
const MOST_ATTACHED = 20;
const CODE_LIFE = 10 * MINUTE;
const TEST_ONLY = "In test mode, email goes only to your team's own addresses.";

/** Sends what is due over one connection, until nothing is or the mail server is in trouble. */
export function sendMessages(_lane: string, stopping?: AbortSignal): Promise<void> {
  return withMailer(async (mailer) => {
    while (!stopping?.aborted) {
      const group = await claimNext();
      if (!group || (await deliver(group, mailer).catch((err: unknown) => stumble(group, err))) === "trouble") return;
    }
  });
}

export async function sendCode(id: string): Promise<void> {
  const group = await claimCode(id);
  if (group) await withMailer((mailer) => deliver(group, mailer));
}

/** One that cannot be put into words must not come round for ever. */
async function stumble(rows: Group, err: unknown): Promise<"trouble"> {
  log.error({ err, id: rows[0].id }, "A message could not be written");
  const reason = "Paydesk could not write it. Its log says why.";
  if (!(await tryAgain(rows, reason))) await end(rows, "failed", reason);
  return "trouble";
}

/** False if it has been tried for long enough. */
async function tryAgain(rows: Group, reason: string): Promise<boolean> {
  const attempts = rows[0].attempts + 1;
  if (attempts < MOST_ATTEMPTS) await tryLater(rows, backoff(attempts, 5 * SECOND, HOUR), reason);
  return attempts < MOST_ATTEMPTS;
}

interface Ready {
  rows: Group;
  letter: Letter;
  party: Pick<Customer, "id" | "name" | "email"> & { phone?: string | null };
  attached?: Invoice[];
}

async function deliver(group: Group, mailer: Mailer | null): Promise<"trouble" | undefined> {
  const sender = await loadSender(db(), group[0]);
  const ready = await check(group, sender);
  if (!ready) return;
  const { rows, party } = ready;

  const phone = rows[0].kind === "code" ? null : dialled(party.phone);
  const texted = phone !== null && (await hasGateway(db(), sender));
  const finish = (status: "failed" | "withheld", reason: string, address?: string) =>
    texted ? end(rows, "sent", `To your SMS gateway only. ${reason}`, address) : end(rows, status, reason, address);
  if (rows[0].kind !== "code") await announce(ready, sender, phone);

  const to = party.email;
  if (!mailer || !to)
    return void (await finish("withheld", to ? "Email is not set up." : "There is no email address."));
  try {
    if (sender.mode === "test" && !(await isTeamAddress(sender, to)) && !(await mailer.isSandbox()))
      return void (await finish("withheld", TEST_ONLY));
    await mailer.send({ ...(await mailOf(ready, sender)), id: rows[0].id, to });
  } catch (err) {
    const { error, permanent } = readRefusal(err);
    // A refusal quotes the address.
    log.warn({ id: rows[0].id, ...(permanent ? { error } : { err }) }, "A message could not be emailed");
    if (permanent) return void (await finish("failed", `${error} Check the address.`, to));
    if (!(await tryAgain(rows, `${error} Paydesk will try again.`))) await finish("failed", error);
    return "trouble";
  }
  await end(rows, "sent", texted ? "By email, and to your SMS gateway." : "By email.", to);
}

/** The check just before sending. It ends or puts off whatever should not go now. */
async function check(rows: Group, sender: Sender): Promise<Ready | undefined> {
  const [row] = rows;
  const { kind } = row;
  const withhold = async (reason: string) => void (await end(rows, "withheld", reason));

  if (kind !== "code") {
    if (!sender.choices.enabled.includes(kind)) return withhold("This kind of message was switched off.");
    if (await isCatchingUp(db(), sender))
      return void (await putOff(rows, sender, fromNow(MINUTE), "Paydesk is catching up after a restore."));
    if (waitsForMorning(sender)) return void (await putOff(rows, sender, "morning"));
  }
  if (kind === "remittance") {
    const letter = await composeRemittance(row, sender);
    const party = await loadRow(db(), beneficiaries, row.partyId, "beneficiary");
    return typeof letter === "string" ? withhold(letter) : { rows, letter, party };
  }

  const party = await loadCustomer(db(), sender, row.partyId);
  if (party.erasedAt) return withhold("The customer was erased.");
  if (kind === "code") {
    if (row.createdAt < fromNow(-CODE_LIFE)) return withhold("The code has expired.");
    if (party.email !== row.recipient) return withhold("The email address changed after the code was asked for.");
    const code = unseal([row.id, "sealedContent"], row.sealedContent ?? "");
    return { rows, party, letter: codeLetter(sender.letterhead.name, code) };
  }
  if (kind === "reminder" && party.remindersStoppedAt) return withhold("Reminders are stopped for this customer.");

  if (kind === "invoice" || kind === "reminder") {
    const { letter, invoices, leftOut } = await composeDebts(kind, rows, sender, party);
    const reasonFor = ({ subjectId }: MessageRow) => leftOut.get(subjectId);
    for (const each of rows) {
      const reason = reasonFor(each);
      if (reason) await end([each], "withheld", reason);
    }
    const [first, ...rest] = rows.filter((each) => !reasonFor(each));
    if (!first || !letter) return withhold("Nothing is owed.");
    return { rows: [first, ...rest], letter, party, attached: kind === "invoice" ? invoices : [] };
  }

  const letter = await COMPOSERS[kind](row, sender, party);
  if (typeof letter !== "string") return { rows, letter, party };
  if (letter !== NOT_YET || !(await tryAgain(rows, letter))) await withhold(letter);
}

/** Makes the outgoing event, once however often the email is tried. */
async function announce({ rows, letter, party }: Ready, sender: Sender, phone: string | null): Promise<void> {
  const row = rows.find(({ announced }) => !announced);
  if (!row) return;
  const text = shortText(sender.letterhead.name, sender.mode, letter);
  const content: ShortMessage = { text, link: letter.link?.url ?? null, phone };
  await db().transaction(async (tx) => {
    const { count } = await tx
      .update(messages)
      .set({ sealedContent: seal([row.id, "sealedContent"], JSON.stringify(content)) })
      .where(these([row]));
    if (count === 0) return;
    await tx.update(messages).set({ announced: true }).where(these(rows));
    const data = {
      id: row.id,
      object: "message",
      status: null,
      kind: row.kind,
      customerId: row.kind === "remittance" ? null : party.id,
      subjectIds: rows.map(({ subjectId }) => subjectId),
    };
    await publish(tx, newRow("event", sender), MESSAGE_EVENT, data);
  });
}

async function mailOf(
  { rows: [row], letter, party, attached = [] }: Ready,
  sender: Sender,
): Promise<Omit<Mail, "id" | "to">> {
  const { kind } = row;
  const opening = kind === "code" ? undefined : (sender.choices.openings[kind] ?? KIND_WORDS[kind].opening);
  const stopUrl = kind === "reminder" ? await stopUrlOf(row) : undefined;
  const attachments = [];
  for (const invoice of attached.length <= MOST_ATTACHED ? attached : []) {
    await giveWayToMoney();
    const { name, contentType, body } = await invoicePdf(db(), invoice);
    attachments.push({ filename: name, contentType, content: body });
  }
  return { ...toMail(letter, { ...sender, name: party.name, opening, stopUrl }), attachments };
}
