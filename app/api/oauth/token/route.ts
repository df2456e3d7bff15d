import { answerTokenRequest } from "@/lib/oauth/token";

// Other methods are told, in OAuth's own error format, to use POST.
export const POST = answerTokenRequest;
export const GET = answerTokenRequest;
