/** Who can sign in to the demo. What each may do is for Paydesk to say. */
export const PEOPLE = [
  { label: "Owner", hint: "Can do everything" },
  { label: "Admin", hint: "Moves money, and replays webhooks" },
  { label: "Finance", hint: "Sends refunds and payouts" },
  { label: "Support", hint: "Looks after customers and payment links" },
  { label: "Viewer", hint: "Can look, and change nothing" },
  { label: "Outsider", hint: "Can sign in, but belongs to no organization" },
].map((person) => ({
  ...person,
  sub: `sample-${person.label.toLowerCase()}`,
  name: `Sample ${person.label}`,
  email: `${person.label.toLowerCase()}@example.com`,
}));
