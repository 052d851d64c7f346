import { buildParserProcess } from "../scripts/build/bundle-package.mjs";
import { ROOT } from "../scripts/build/workspace.mjs";
import { buildBinaries } from "../scripts/compatibility/binaries.js";

export default async ({ provide }) => {
  await buildParserProcess();
  const { binaries, remove } = await buildBinaries(ROOT);
  provide("binaries", binaries);
  return remove;
};
