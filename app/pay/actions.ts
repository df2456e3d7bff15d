"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { load } from "@/app/_server/load";
import { chooseAccount, linkForPayment } from "@/lib/charges/choose";

export async function chooseAccountAction(token: string, form: FormData): Promise<void> {
  await load(chooseAccount(token, String(form.get("accountId"))));
  refresh();
}

export async function linkAccountAction(token: string, form: FormData): Promise<void> {
  const link = await load(linkForPayment(token, form.get("accountId")?.toString()));
  redirect(link ? `/link/${link}` : `/pay/${token}`);
}
