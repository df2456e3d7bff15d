import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { load, readQuery, type SearchProps } from "@/app/_server/load";
import { CheckoutView } from "@/components/checkout/checkout-view";
import { getCheckout } from "@/lib/payments/checkout";

type Props = SearchProps & { params: Promise<{ token: string }> };

const loadCheckout = cache((token: string) => load(getCheckout(token)));

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { merchant } = await loadCheckout((await params).token);
  return { title: { absolute: `Pay ${merchant}` } };
}

export default async function PayPage(props: Props): Promise<ReactNode> {
  const checkout = await loadCheckout((await props.params).token);
  return <CheckoutView checkout={checkout} returned={"returned" in (await readQuery(props))} />;
}
