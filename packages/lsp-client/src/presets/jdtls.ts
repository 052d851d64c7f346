import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { LoadSignal } from "../server/loading.js";
import { writeEclipseProject } from "./eclipse-project.js";
import { withDefaults } from "./merge.js";
import { addsOrRemoves, type Launch, type Preset } from "./preset.js";

const byStatus: LoadSignal = (connection, loading) => {
  loading.begin("import");
  connection.onNotification<{ type: string }>("language/status", ({ type }) => {
    if (type === "ServiceReady") loading.end("import");
  });
};

export const jdtls: Preset = {
  name: "jdtls",
  settings: {
    java: {
      import: { maven: { enabled: false }, gradle: { enabled: false } },
      autobuild: { enabled: false },
      // Otherwise a call of `getTotal` is a use of the field `total`.
      references: { includeAccessors: false, includeDecompiledSources: false },
      telemetry: { enabled: false },
    },
  },
  prepare,
  loadSignal: byStatus,
  filterSymbols: (symbols) => symbols.filter(({ kind }) => kind !== "package"),
  restartsOn: addsOrRemoves,
};

/** Importing a Maven or Gradle build downloads plugins and writes into it, so jdtls is given a generated project. */
function prepare(launch: Launch): Launch {
  const project = join(launch.scratch, "project");
  writeEclipseProject(project, launch.root);
  const folders = ["-configuration", join(launch.scratch, "configuration"), "-data", join(launch.scratch, "data")];
  // Even with Gradle off, jdtls tries the network as it starts. With this file, Java resolves only localhost.
  const hosts = join(launch.scratch, "hosts");
  writeFileSync(hosts, "127.0.0.1 localhost\n");
  // The optimizing compiler costs a short-lived process more than it gains.
  const forJava = [`-Djdk.net.hosts.file=${hosts}`, "-XX:TieredStopAtLevel=1"];
  return {
    ...launch,
    env: Object.fromEntries(Object.entries(launch.env).filter(([name]) => !/_proxy$/i.test(name))),
    root: project,
    args: [...forJava.map((flag) => `--jvm-arg=${flag}`), ...folders, ...launch.args],
    // jdtls imports the project before it asks for its settings.
    initializationOptions: withDefaults(launch.initializationOptions, { settings: launch.settings }),
  };
}
