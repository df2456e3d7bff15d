/** Who can sign in to the demo. What each may do is for Paydesk to say. */
export const PEOPLE = [
  { label: "Owner", hint: "Can do everything" },
  { label: "Admin", hint: "Moves money, and manages connections and the team" },
  { label: "Finance", hint: "Sends refunds and payouts" },
  { label: "Support", hint: "Looks after customers and payment links" },
  { label: "Viewer", hint: "Can look, and change nothing" },
  { label: "Outsider", hint: "No member until you invite outsider@example.com" },
  { label: "Unverified", hint: "Claims unverified@example.com, but has not proved it", verified: false },
].map((person) => ({
  verified: true,
  ...person,
  sub: `sample-${person.label.toLowerCase()}`,
  name: `Sample ${person.label}`,
  email: `${person.label.toLowerCase()}@example.com`,
}));
