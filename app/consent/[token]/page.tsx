import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { loadOpen } from "@/app/_server/links";
import { readQuery, type SearchProps } from "@/app/_server/load";
import { ClosedLink } from "@/components/checkout/closed-link";
import { ConsentPage } from "@/components/mandates/consent-page";
import { CLOSED_WORDS } from "@/lib/links/lifetime";
import { visitOf } from "@/lib/links/visit";
import { getConsentView } from "@/lib/mandates/consent";

type Props = SearchProps & { params: Promise<{ token: string }> };

const loadView = cache((token: string) => loadOpen(getConsentView(token)));

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const view = await loadView((await params).token);
  return { title: { absolute: view ? `Your mandate with ${view.merchant}` : CLOSED_WORDS.title } };
}

export default async function Page(props: Props): Promise<ReactNode> {
  const view = await loadView((await props.params).token);
  if (!view) return <ClosedLink />;
  return <ConsentPage view={view} visit={visitOf(await readQuery(props))} />;
}
