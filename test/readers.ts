// Stand-ins for a file's reader, to run in a reader process.

export const where = () => ({ pid: process.pid });

export function die(): object {
  throw new Error("A sample fault.");
}

export const grow = () => ({ ...where(), length: new Array(2 ** 24).fill(0).length });
