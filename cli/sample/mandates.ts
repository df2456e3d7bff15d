import type { SampleTools } from "./step";

export async function addSampleMandates(_tools: SampleTools): Promise<void> {}
