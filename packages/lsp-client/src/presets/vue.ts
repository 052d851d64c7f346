import { isRecord } from "@arch-index/model";
import type { LoadSignal } from "../server/loading.js";
import type { Launch, Preset } from "./preset.js";

/** The Vue server waits for the editor's tsserver before each answer. Given an empty reply, it reads the file alone. */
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
  // The server lists every block of a file, with its elements and selectors. Only scripts define symbols.
  filterSymbols: (blocks) => blocks.flatMap(({ name, children }) => (name.startsWith("script") ? children : [])),
};

/** The server leaves types to tsserver, and would report no uses or errors. Version 2 can be told to do the work. */
function prepare(launch: Launch): Launch {
  const { vue } = isRecord(launch.initializationOptions) ? launch.initializationOptions : { vue: undefined };
  return isRecord(vue) && vue.hybridMode === false
    ? launch
    : { ...launch, offersOnly: ["textDocument/documentSymbol"] };
}
