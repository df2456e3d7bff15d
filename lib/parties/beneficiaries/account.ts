import { z } from "zod";
import { BANK_IDS } from "@/lib/base/banks";
import { seal, unseal } from "@/lib/base/crypto/seal";
import { line } from "@/lib/base/input/fields";

export const NAME_LENGTH = 20;

export const bankAccountFields = z.object({
  name: line("the account holder's name", NAME_LENGTH),
  bank: z.enum(BANK_IDS, "Choose a bank."),
  accountNumber: z
    .string({ error: "Enter an account number." })
    .transform((typed) => typed.replace(/[\s-]/g, ""))
    .pipe(
      z
        .string()
        .min(1, "Enter an account number.")
        .regex(/^\d{6,16}$/, "An account number has 6 to 16 digits, and nothing else."),
    ),
});

export interface BankAccount {
  name: string;
  bank: string;
  accountNumber: string;
}

interface StoredAccount {
  name: string;
  bank: string;
  sealedAccountNumber: string;
  last4: string;
}

/** An account's columns for the row with this id. */
export function sealAccount(id: string, { name, bank, accountNumber }: BankAccount): StoredAccount {
  return {
    name,
    bank,
    sealedAccountNumber: seal([id, "accountNumber"], accountNumber),
    last4: accountNumber.slice(-4),
  };
}

export function openAccount(row: StoredAccount & { id: string }): BankAccount {
  return { name: row.name, bank: row.bank, accountNumber: unseal([row.id, "accountNumber"], row.sealedAccountNumber) };
}
