/** Child processes that never outlive their host, and never keep it alive or signal it by accident. */
export { disarmIfUnstarted, keepHostAlive, RUN_AS_NODE } from "./children.js";
export { guardProcess, type ProcessTree, spawnTree } from "./guard.js";
export { isAlive } from "./is-alive.js";
export { onStopSignal } from "./stop-signals.js";
