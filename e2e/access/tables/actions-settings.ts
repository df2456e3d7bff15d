import { sampleLogo } from "@/cli/sample/letterhead";
import { PAYEE } from "./forms";
import { admin, anyone, BOTH_MODES, everyoneGets, finance, holder, only, owner, support, viewer } from "./who";

const client = { name: "Access", scopes: ["customers:read"] };
const endpoint = (r) => ({ name: "Access", url: `${r.demo.sandboxUrl}/receiver`, eventTypes: "*" });
const invite = (role: string) => () => ({ email: "new@example.com", role });
const refusedInvitation = (who: string) => (who === "signed out" ? "signed_out" : "conflict");

export const SETTINGS_ACTIONS = {
  signInAction: anyone(() => new FormData()),
  signOutAction: anyone(),
  // Only before the first organization exists, and with the link that start-up printed.
  completeSetupAction: everyoneGets("conflict", () => ({ token: "guess", name: "Access" }), {
    except: { "signed out": "signed_out" },
  }),
  acceptInvitationAction: holder((r) => ({ token: r.outsidersInvitationToken }), {
    outcome: "conflict",
    except: { "signed out": "signed_out", "another organization": "allowed" },
    guessed: refusedInvitation,
  }),

  // Not even an owner ends another's session.
  endSessionAction: only("support")((r) => r.supportsSession, { ...BOTH_MODES, refusal: "not_found" }),
  endOtherSessionsAction: viewer(undefined, BOTH_MODES),

  switchModeAction: viewer(() => "live", BOTH_MODES),
  switchOrganizationAction: viewer((r) => r.organization, BOTH_MODES),
  createOrganizationAction: owner(() => ({ name: "Access" }), BOTH_MODES),
  renameOrganizationAction: admin(() => ({ name: "Access" }), BOTH_MODES),
  setVatRegistrationAction: admin(
    () => ({ registered: "yes", vatNumber: "4000000000", registeredFrom: "2020-03-01" }),
    BOTH_MODES,
  ),
  setContactAction: admin(() => ({ address: "1 Access Road" }), BOTH_MODES),
  setEftAction: admin(
    () => ({ holder: "Access", bank: "fnb", accountNumber: "62000000001", branchCode: "250655" }),
    BOTH_MODES,
  ),
  removeEftAction: admin(() => "", BOTH_MODES),
  setLogoAction: admin(() => ({ logo: sampleLogo() }), BOTH_MODES),
  removeLogoAction: admin(() => "", BOTH_MODES),
  inviteMemberAction: [admin(invite("admin"), BOTH_MODES), owner(invite("owner"), BOTH_MODES)],
  reissueInvitationAction: [
    admin((r) => ({ id: r.invitation }), BOTH_MODES),
    owner((r) => ({ id: r.ownersInvitation }), BOTH_MODES),
  ],
  revokeInvitationAction: [admin((r) => r.invitation, BOTH_MODES), owner((r) => r.ownersInvitation, BOTH_MODES)],
  changeRoleAction: [
    admin((r) => ({ id: r.colleague, role: "admin" }), BOTH_MODES),
    owner((r) => ({ id: r.colleague, role: "owner" }), BOTH_MODES),
    owner((r) => ({ id: r.secondOwner, role: "viewer" }), BOTH_MODES),
    // Nobody promotes themselves.
    owner((r) => ({ id: r.adminsUser, role: "owner" }), BOTH_MODES),
    admin((r) => ({ id: r.viewersUser, role: "finance" }), BOTH_MODES),
  ],
  removeMemberAction: [admin((r) => r.colleague, BOTH_MODES), owner((r) => r.secondOwner, BOTH_MODES)],

  savePolicyAction: admin(() => ({ refund: "1", payout: "1" })),
  approveRulesAction: finance((r) => r.looserRules),
  rejectRulesAction: finance((r) => r.looserRules),
  saveAlertRuleAction: admin(() => ({ topic: "paused", roles: { owner: "on" } })),
  sendTestAlertAction: admin(),
  previewMessageAction: admin(() => ({ kind: "reminder", sending: "on" })),
  sendSampleAction: admin(() => ({ kind: "receipt", sending: "off" })),
  saveMessageKindAction: admin(() => ({ kind: "receipt", sending: "off" })),
  setNightSendingAction: admin(() => "off", { live: "conflict" }),
  reviewSendingAction: support((r) => ({ kind: "invoice", ids: [r.sendableInvoice] })),
  sendMessagesAction: support((r) => ({ kind: "invoice", ids: [r.sendableInvoice] })),
  stopRemindersAction: support((r) => r.customer),
  resumeRemindersAction: support((r) => r.customer),
  replayWebhookAction: admin((r) => r.webhook, { oldSignIn: "allowed" }),

  // Any member may know the connections' names.
  // A connection's mode follows its credentials.
  addConnectionAction: admin(
    (r) => ({ clientId: r.newClient.id, clientSecret: r.newClient.secret, payee: PAYEE }),
    BOTH_MODES,
  ),
  connectSoftyCompAction: admin((r) => ({ ...r.newSoftyKeys, mode: "test" }), BOTH_MODES),
  retestConnectionAction: admin((r) => r.connection),
  rotateCredentialsAction: admin((r) => ({ id: r.connection, clientSecret: r.demo.stitch?.clientSecret })),
  renameConnectionAction: admin((r) => ({ id: r.connection, name: "Access" })),
  changePayeeAction: admin((r) => ({ id: r.connection, payee: PAYEE })),
  restartImportAction: admin((r) => r.connection),
  makeDefaultAction: admin((r) => r.connection),
  removeConnectionAction: admin((r) => ({ id: r.unusedConnection })),
  disconnectConnectionAction: admin((r) => r.sharedConnection),
  rotateSoftyCompAction: admin((r) => ({ id: r.softyConnection, apiKey: "sample-key", apiSecret: "sample-secret" })),

  createApiClientAction: admin(() => client),
  updateApiClientAction: admin((r) => ({ ...client, id: r.apiClient })),
  rotateSecretAction: admin((r) => ({ id: r.apiClient, overlap: "none" })),
  endOldSecretAction: admin((r) => r.apiClient),
  revokeApiClientAction: admin((r) => r.apiClient),
  addIssuerAction: admin((r) => ({ name: "Access", url: `${r.demo.sandboxUrl}/oidc` })),
  allowIssuerClientAction: admin((r) => ({ ...client, issuerId: r.issuer, externalId: "access" })),
  checkIssuerAction: admin((r) => r.issuer),
  removeIssuerAction: admin((r) => r.issuer),

  createEndpointAction: admin(endpoint),
  updateEndpointAction: admin((r) => ({ ...endpoint(r), id: r.endpoint })),
  rotateEndpointSecretAction: admin((r) => ({ id: r.endpoint, overlapHours: "0" })),
  revealEndpointSecretAction: admin((r) => r.endpoint),
  enableEndpointAction: admin((r) => r.endpoint),
  disableEndpointAction: admin((r) => r.endpoint),
  deleteEndpointAction: admin((r) => r.endpoint),
  sendTestEventAction: admin((r) => r.endpoint),
  replayDeliveryAction: admin((r) => r.delivery),
  replayFailedDeliveriesAction: admin((r) => r.endpoint),
};
