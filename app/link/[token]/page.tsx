import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { load, readQuery, type SearchProps } from "@/app/_server/load";
import { startLinkAction } from "@/app/link/actions";
import { LinkPage } from "@/components/checkout/link-page";
import { viewLink } from "@/lib/linking/view";

type Props = SearchProps & { params: Promise<{ token: string }> };

const loadLink = cache((token: string) => load(viewLink(token)));

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { merchant } = await loadLink((await params).token);
  return { title: { absolute: `Link your account to ${merchant}` } };
}

export default async function LinkAccountPage(props: Props): Promise<ReactNode> {
  const { token } = await props.params;
  return (
    <LinkPage
      link={await loadLink(token)}
      problem={(await readQuery(props)).problem}
      start={startLinkAction.bind(null, token)}
    />
  );
}
