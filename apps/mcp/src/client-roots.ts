import { messageOf } from "@arch-index/core/internal";
import {
  CLIENT_CAPABILITIES_META_KEY,
  type InputRequiredResult,
  inputRequired,
  inputResponse,
  type Server,
  type ServerContext,
} from "@modelcontextprotocol/server";
import type { Projects } from "./projects.js";

export interface ClientRoots {
  /** Resolves to the roots' URIs, or to a result that asks the client to repeat its request with them. */
  of(context: ServerContext): Promise<string[] | InputRequiredResult>;
  onToolsListed?(context: ServerContext): void;
}

const ROOTS_KEY = "roots";
const ROOTS_TIMEOUT_MS = 10_000;

export const NO_ROOTS: ClientRoots = { of: async () => [] };

/** Before revision 2026-07-28 the server asks once, and the client says when its roots change. */
export function rootsByRequest(server: Server, projects: Projects): ClientRoots {
  let known: Promise<string[]> | undefined;
  const ask = async (): Promise<string[]> => {
    if (projects.hasRoot || !server.getClientCapabilities()?.roots) return [];
    try {
      const { roots } = await server.listRoots(undefined, { timeout: ROOTS_TIMEOUT_MS });
      return roots.map(({ uri }) => uri);
    } catch (error) {
      projects.warn(`the client did not list its roots, so the working directory counts: ${messageOf(error)}`);
      return [];
    }
  };
  const renew = (): void => {
    known = ask();
    void known.then((roots) => projects.buildInBackground(roots));
  };
  server.oninitialized = renew;
  server.setNotificationHandler("notifications/roots/list_changed", renew);
  return { of: () => known ?? ask() };
}

/** From revision 2026-07-28 on nothing announces a change, so each call asks. */
export function rootsByRetry(projects: Projects): ClientRoots {
  const mustAsk = ({ mcpReq }: ServerContext): boolean => !projects.hasRoot && offersRoots(mcpReq.envelope);
  return {
    async of(context) {
      if (!mustAsk(context)) return [];
      const response = inputResponse(context.mcpReq.inputResponses, ROOTS_KEY);
      if (response.kind === "roots") return response.roots.map((root) => String(root?.uri));
      return inputRequired({ inputRequests: { [ROOTS_KEY]: inputRequired.listRoots() } });
    },
    // There is no handshake either, and `server/discover` often goes to a process that the client then throws away.
    onToolsListed(context) {
      if (!mustAsk(context)) setImmediate(() => projects.buildInBackground());
    },
  };
}

function offersRoots(envelope: Readonly<Record<string, unknown>> | undefined): boolean {
  const capabilities = envelope?.[CLIENT_CAPABILITIES_META_KEY];
  return typeof capabilities === "object" && capabilities !== null && "roots" in capabilities;
}
