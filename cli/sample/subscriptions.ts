import type { SampleTools } from "./step";

export async function addSampleSubscriptions(_tools: SampleTools): Promise<void> {}
