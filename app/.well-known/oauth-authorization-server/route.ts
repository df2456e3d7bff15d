import { answerDiscovery } from "@/lib/oauth/discovery";

export const GET = answerDiscovery;
