import { z } from "zod";
import { organizations } from "@/db/schema/organizations";
import { whyNoAccount } from "@/lib/base/account-numbers";
import { BANK_IDS, bankName } from "@/lib/base/banks";
import { invalidField } from "@/lib/base/errors";
import { address, line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import type { EftDetails, Letterhead } from "@/lib/base/types/letterhead";
import { changeTeam } from "@/lib/organizations/team/lock";
import { recordTeamEvent } from "@/lib/organizations/team/record";
import { authorize, type Context } from "@/lib/platform/access/context";
import { updateRow } from "@/lib/platform/rows";
import { loadLetterhead } from "./letterhead";

const blankable = <Schema extends z.ZodType<string>>(schema: Schema) =>
  optional(schema).transform((value) => value ?? null);

const contactSchema = z.object({
  address: blankable(address),
  supportEmail: blankable(line("an email address", 254).pipe(z.email("Enter an address such as help@example.com."))),
  // As it is typed, since share-call numbers have their own grouping.
  supportPhone: blankable(line("a number", 25).regex(/^\+?([ ()-]*\d){5,15}$/, "Enter a number such as 021 555 0100.")),
  supplies: blankable(line("a description", 200)),
});

const digits = (pattern: RegExp, advice: string) =>
  z
    .string(advice)
    .transform((typed) => typed.replace(/[\s-]/g, ""))
    .pipe(z.string().regex(pattern, advice));

const eftSchema = z.object({
  holder: line("the account holder's name", 80),
  bank: z.enum(BANK_IDS, "Choose a bank."),
  accountNumber: digits(/^\d{6,16}$/, "Enter the account number's 6 to 16 digits."),
  branchCode: digits(/^\d{6}$/, "Enter the branch code's six digits."),
});

export async function setContact(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "team.write");
  const describe = ({ address, supportEmail, supportPhone, supplies }: Letterhead) =>
    [address?.replaceAll("\n", ", "), supportEmail, supportPhone, supplies].filter(Boolean).join("; ");
  const news = { type: "organization.contact_changed", summary: "The address or contact details were changed" };
  await change(ctx, parseInput(contactSchema, raw), describe, news);
  return { id: ctx.organizationId };
}

export async function setEft(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "team.write");
  const eft = parseInput(eftSchema, raw);
  const problem = whyNoAccount(eft.bank, eft.accountNumber);
  if (problem) throw invalidField("accountNumber", problem);
  await changeEft(ctx, eft);
  return { id: ctx.organizationId };
}

export async function removeEft(ctx: Context): Promise<void> {
  authorize(ctx, "team.write");
  await changeEft(ctx, null);
}

/** Whoever changes these redirects customers' money, so the log has both accounts in full. */
function changeEft(ctx: Context, details: EftDetails | null): Promise<void> {
  const describe = ({ eft }: Letterhead) =>
    eft ? `${eft.holder}, ${bankName(eft.bank)} ${eft.accountNumber}, branch ${eft.branchCode}` : "";
  const news = { type: "organization.eft_changed", summary: "The bank details for customers' EFTs were changed" };
  return change(ctx, { eft: details }, describe, news);
}

function change(
  ctx: Context,
  columns: Partial<Omit<Letterhead, "name" | "logoUrl">>,
  describe: (letterhead: Letterhead) => string,
  news: { type: string; summary: string },
): Promise<void> {
  const id = ctx.organizationId;
  return changeTeam(ctx, "team.write", async (tx) => {
    const old = await loadLetterhead(tx, id);
    await updateRow(tx, organizations, id, columns);
    const [before, after] = [old, { ...old, ...columns }].map((each) => describe(each) || "none");
    if (before !== after)
      await recordTeamEvent(tx, ctx, { subjectId: id, ...news, detail: `Before: ${before}. Now: ${after}.` });
  });
}
