import type { SampleTools } from "./step";

export async function addSampleSoftyComp(_tools: SampleTools): Promise<void> {}
