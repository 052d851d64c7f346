import { join, sep } from "node:path";
import type { Launch, Preset } from "./preset.js";

export const csharpLs: Preset = {
  name: "csharp-ls",
  env: {
    DOTNET_CLI_TELEMETRY_OPTOUT: "1",
    DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE: "true",
    // This resolver downloads the SDK packages that a project names.
    MSBUILDDISABLENUGETSDKRESOLVER: "1",
    MSBUILDDISABLENODEREUSE: "1",
  },
  prepare,
  projectFiles: /\.(csproj|slnx?|props|targets)$/,
};

/** Loading a project is a build that writes to `obj` and `bin`. MSBuild takes variables as defaults for its properties. */
function prepare(launch: Launch): Launch {
  const folder = (name: string): string => join(launch.scratch, name) + sep;
  return { ...launch, env: { IntermediateOutputPath: folder("obj"), BaseOutputPath: folder("bin"), ...launch.env } };
}
