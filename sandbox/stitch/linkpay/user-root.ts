import { iso } from "../../clock";
import { toMoney } from "../../money";
import { nodeId } from "../books";
import { connection, type ListArguments } from "../paging";
import { Refusal } from "../refusal";
import { type Caller, requireScope, scoped } from "../tokens";
import { paymentNode, type View } from "../views";
import { type InitiationInput, initiatePayment } from "./initiations";
import { type Link, userIdOf } from "./links";
import { requireBankSession } from "./reauthorize";
import { statementOf } from "./statement";

/** What a user token can ask and do. */
export function userRoot(caller: Caller, link: Link): object {
  const accountId = nodeId("account", `${link.account.bankId}/${link.account.accountNumber}`);
  const account = () => {
    requireScope(caller, "accounts");
    return { id: accountId, ...accountFields(caller, link) };
  };
  return {
    node({ id }: { id: string }) {
      requireBankSession(link);
      return id === accountId ? account() : null;
    },
    user() {
      requireBankSession(link);
      return { id: userIdOf(link), bankAccounts: () => [account()], paymentAuthorization: { bankAccount: account } };
    },
    userInitiatePayment: scoped(caller, "paymentinitiationrequest", ({ input }: { input: InitiationInput }) => {
      requireBankSession(link);
      return { paymentInitiation: paymentNode(initiatePayment(caller.client, link, input)) };
    }),
  };
}

function accountFields(caller: Caller, link: Link): View {
  const statement = () => {
    const reason = link.unavailable;
    if (reason) throw new Refusal("RESOURCE_UNAVAILABLE", `The bank did not supply this: ${reason}.`, { reason });
    return statementOf(link);
  };
  const balance = scoped(caller, "balances", () => toMoney(statement().at(-1)?.balance ?? 0));
  return {
    __typename: "BankAccount",
    ...link.account,
    accountType: "current",
    branchCode: null,
    currency: "ZAR",
    accountHolder: scoped(caller, "accountholders", () => holderNode(link.holder)),
    availableBalance: balance,
    currentBalance: balance,
    transactions: scoped(caller, "transactions", (args: ListArguments) =>
      connection(
        statement().map((line) => ({
          ...line,
          date: iso(line.date),
          amount: toMoney(line.amount),
          runningBalance: toMoney(line.balance),
        })),
        args,
      ),
    ),
  };
}

function holderNode(name: string): View {
  if (/\b(pty|ltd|cc|inc|npc)\b/i.test(name)) return { __typename: "Business", name };
  const words = name.split(/\s+/);
  return {
    __typename: "Individual",
    fullName: name,
    givenName: words.slice(0, -1).join(" ") || null,
    familyName: words.at(-1),
  };
}
