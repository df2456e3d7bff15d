import { admitAction } from "@/app/_server/links";
import { AppError } from "@/lib/base/errors";
import { setRemindersByLink } from "@/lib/billing/messages/stop";
import { busyPage } from "@/lib/platform/customer-links/busy-page";
import { LinkBusy } from "@/lib/platform/customer-links/limits";

type Params = { params: Promise<{ token: string }> };

const toPage = (token: string) =>
  new Response(null, { status: 303, headers: { location: `/reminders/${encodeURIComponent(token)}` } });

/** A mail program that knows no one-click opens this address, and the page asks first. */
export async function GET(_request: Request, { params }: Params): Promise<Response> {
  return toPage((await params).token);
}

/** For the page's form, which names its `choice`, and for a mail program's one click, which must not be redirected. */
export async function POST(request: Request, { params }: Params): Promise<Response> {
  const { token } = await params;
  const choice = new URL(request.url).searchParams.get("choice");
  try {
    await admitAction("reminders", token);
    await setRemindersByLink(token, choice !== "resume");
  } catch (error) {
    if (error instanceof LinkBusy) return busyPage(error.retrySeconds);
    if (!(error instanceof AppError)) throw error;
    if (!choice) return new Response(error.message, { status: 404 });
  }
  return choice ? toPage(token) : new Response("Reminders are stopped.");
}
