const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Handles the first SIGINT or SIGTERM, so a second ends the process at once. Returns a function that unsubscribes. */
export function onStopSignal(handle: (name: NodeJS.Signals) => void): () => void {
  const stopListening = (): void => {
    for (const name of STOP_SIGNALS) process.off(name, listener);
  };
  const listener = (name: NodeJS.Signals): void => {
    stopListening();
    handle(name);
  };
  for (const name of STOP_SIGNALS) process.on(name, listener);
  return stopListening;
}
