export function errorResponse(status: number, code: string, message: string): Response {
  return Response.json({ errors: [{ code, message, details: {} }] }, { status });
}
