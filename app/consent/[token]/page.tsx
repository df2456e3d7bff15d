import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { load, readQuery, type SearchProps } from "@/app/_server/load";
import { ConsentPage } from "@/components/mandates/consent-page";
import { getConsentView } from "@/lib/mandates/consent";

type Props = SearchProps & { params: Promise<{ token: string }> };

const loadView = cache((token: string) => load(getConsentView(token)));

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { merchant } = await loadView((await params).token);
  return { title: { absolute: `Your mandate with ${merchant}` } };
}

export default async function Page(props: Props): Promise<ReactNode> {
  const view = await loadView((await props.params).token);
  return <ConsentPage view={view} returned={"returned" in (await readQuery(props))} />;
}
