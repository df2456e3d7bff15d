import { answerJwks } from "@/lib/oauth/discovery";

export const GET = answerJwks;
