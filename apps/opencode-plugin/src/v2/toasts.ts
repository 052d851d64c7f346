// OpenCode 2 runs a plugin in its server, which has no toasts. They go as events to the plugin's part in the terminal.
import { ID } from "../id.js";
import { ToastQueue } from "../toast-queue.js";
import type { Context, TerminalContext } from "./host.js";

const CHANNEL = { id: ID, methods: {}, events: { toast: { schema: { type: "object" } } } };

/** Runs in OpenCode's server, and sends toasts to the terminal. */
export async function sendToasts({ rpc }: Context): Promise<ToastQueue> {
  const { events } = await rpc.register(CHANNEL, {});
  return new ToastQueue((toast) => events.emit("toast", toast));
}

/** Runs in the terminal, and shows the server's toasts. Returns the function that stops it. */
export function showToasts(context: TerminalContext): () => void {
  return context.client.rpc(CHANNEL).events.on("toast", ({ data, location }) => {
    // One server works for the terminals of all projects.
    const directory = context.location?.directory ?? location.directory;
    if (directory === location.directory) context.ui.toast.show(data);
  });
}
