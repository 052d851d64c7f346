import type { LoadSignal } from "../server/loading.js";
import { isRecord } from "./merge.js";
import type { Launch, Preset } from "./preset.js";

/** Before each answer it waits for one from the editor's tsserver. Told that there is none, it reads the file alone. */
const withoutTsserver: LoadSignal = (connection) => {
  connection.onNotification<[number] | number>("tsserver/request", (request) => {
    connection.notify("tsserver/response", [[request].flat()[0], null]);
  });
};

export const vueLanguageServer: Preset = {
  name: "vue-language-server",
  args: ["--stdio"],
  prepare,
  loadSignal: withoutTsserver,
  // It lists the blocks of a file, with their elements and selectors.
  tidySymbols: (blocks) => blocks.flatMap(({ name, children }) => (name.startsWith("script") ? children : [])),
};

/** It leaves types to tsserver, and would answer "none" about uses and errors. Version 2 can be told to do the work. */
function prepare(launch: Launch): Launch {
  const { vue } = isRecord(launch.initializationOptions) ? launch.initializationOptions : { vue: undefined };
  return isRecord(vue) && vue.hybridMode === false
    ? launch
    : { ...launch, offersOnly: ["textDocument/documentSymbol"] };
}
