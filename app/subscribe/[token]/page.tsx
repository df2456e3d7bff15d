import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { load, readQuery, type SearchProps } from "@/app/_server/load";
import { SubscribePage } from "@/components/subscriptions/subscribe-page";
import { viewSubscription } from "@/lib/subscriptions/view";

type Props = SearchProps & { params: Promise<{ token: string }> };

const loadView = cache((token: string) => load(viewSubscription(token)));

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { merchant } = await loadView((await params).token);
  return { title: { absolute: `Your subscription with ${merchant}` } };
}

export default async function CustomerSubscriptionPage(props: Props): Promise<ReactNode> {
  const view = await loadView((await props.params).token);
  return <SubscribePage view={view} returned={"returned" in (await readQuery(props))} />;
}
