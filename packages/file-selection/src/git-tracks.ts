import { resolve } from "node:path";
import { Inputs } from "./git/inputs.js";
import { rootScope, tracks } from "./git/scope.js";

/**
 * Returns a test of whether git tracks anything in the folder at `path` below the root. It reads git's index when
 * first called, and again only after that has changed.
 */
export function gitTracks(root: string, path: string): () => boolean {
  let known: { inputs: Inputs; answer: boolean } | undefined;
  return () => {
    if (!known || known.inputs.changed()) {
      const inputs = new Inputs();
      known = { inputs, answer: tracks(rootScope(resolve(root), true, inputs), path) };
    }
    return known.answer;
  };
}
