import { errorResponse } from "@/app/_server/responses";
import { currentVisitor } from "@/app/_server/session";
import { changeStream } from "@/lib/live/stream";

export async function GET(): Promise<Response> {
  const ctx = (await currentVisitor())?.ctx;
  if (!ctx) return errorResponse(401, "signed_out", "Sign in as a member of an organization.");
  return new Response(changeStream(ctx), {
    headers: {
      "content-type": "text/event-stream",
      "cache-control": "no-store, no-transform",
      "x-accel-buffering": "no",
    },
  });
}
