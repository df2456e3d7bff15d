import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { loadOpen } from "@/app/_server/links";
import { readQuery, type SearchProps } from "@/app/_server/load";
import {
  abandonChallengeAction,
  chooseAccountAction,
  linkAccountAction,
  lookUpCardPaymentAction,
  payByCardAction,
} from "@/app/pay/actions";
import { CardStepView } from "@/components/cards/card-step";
import { AccountChoice } from "@/components/checkout/account-choice";
import { CheckoutView } from "@/components/checkout/checkout-view";
import { ClosedLink } from "@/components/checkout/closed-link";
import { CLOSED_WORDS } from "@/lib/links/lifetime";
import { visitOf } from "@/lib/links/visit";
import { formatMoney } from "@/lib/money/format";
import { getCheckout } from "@/lib/payments/checkout";

type Props = SearchProps & { params: Promise<{ token: string }> };

const loadCheckout = cache((token: string) => loadOpen(getCheckout(token)));

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const view = await loadCheckout((await params).token);
  return { title: { absolute: view ? `Pay ${view.merchant}` : CLOSED_WORDS.title } };
}

export default async function PayPage(props: Props): Promise<ReactNode> {
  const { token } = await props.params;
  const checkout = await loadCheckout(token);
  if (!checkout) return <ClosedLink />;
  const visit = visitOf(await readQuery(props));
  return (
    <CheckoutView checkout={checkout} visit={visit}>
      {checkout.card && (
        <CardStepView
          step={checkout.card}
          label={`${checkout.hold ? "Hold" : "Pay"} ${formatMoney(checkout.amount, checkout.currency)}`}
          returned={visit !== "first"}
          submit={payByCardAction.bind(null, token)}
          lookUp={lookUpCardPaymentAction.bind(null, token)}
          abandon={abandonChallengeAction.bind(null, token)}
        />
      )}
      {checkout.choice && (
        <AccountChoice
          accounts={checkout.choice.accounts}
          pay={chooseAccountAction.bind(null, token)}
          link={linkAccountAction.bind(null, token)}
        />
      )}
    </CheckoutView>
  );
}
