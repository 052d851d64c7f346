// `npm run install-dependencies`: installs what the manifests name with the pinned pnpm, and updates the lockfile.
import { pnpm } from "./build/toolchain.mjs";

pnpm(["install", "--no-frozen-lockfile"]);
