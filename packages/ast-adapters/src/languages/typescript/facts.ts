import { FILE_SCOPE, type FileFacts, GLOBAL_SCOPE, NO_PARENT } from "@arch-index/model";
import type { Source } from "../../kit/source.js";
import { Comments } from "./comments.js";
import { declaredAliases } from "./configuration/declared-aliases.js";
import { encodeRequest } from "./imports/requests.js";
import { finishCommonJs } from "./links/commonjs.js";
import { importedModule } from "./links/imports.js";
import { declareDocumentedImports, useDocumentedTypes } from "./links/jsdoc.js";
import { Linker } from "./links/linker.js";
import { visitModule } from "./links/modules.js";
import { addDeclarations } from "./symbols/declarations.js";
import { listsExports } from "./symbols/exported-names.js";
import { addNested } from "./symbols/nested.js";
import { SymbolTable } from "./symbols/symbol-table.js";
import type { Script } from "./syntax.js";

const COMMONJS = /\brequire\s*\(|\bmodule\.exports\b|\bexports\.[\w$]+\s*=/;
/** Files with any other extension are always modules. */
const MAY_BE_SCRIPT = /\.[jt]sx?$/;

/**
 * The symbols and links of a parsed file. A format that embeds a script adds its own symbols in `addFirst`, and the
 * uses in its template in `inModuleScope`, which runs while the module's names are in scope.
 */
export function factsOf(
  source: Source,
  script: Script,
  inModuleScope?: (linker: Linker) => void,
  addFirst?: (table: SymbolTable) => void,
): FileFacts {
  const { body, isJavaScript } = script;
  const ambient = source.extension.startsWith(".d.");
  const isModule =
    !MAY_BE_SCRIPT.test(source.extension) || hasModuleSyntax(script) || (!ambient && COMMONJS.test(source.text));
  const exportsAll = !isModule || (ambient && !listsExports(body));

  const comments = new Comments(source.text, script.comments);
  const table = new SymbolTable(source, comments);
  addFirst?.(table);
  addDeclarations(table, body, { parent: NO_PARENT, visible: true, exportsAll, ambient });
  if (!ambient) addNested(table, body);

  const linker = new Linker(table, { isModule, isJavaScript });
  for (const { value } of isJavaScript ? script.comments : []) {
    if (value.includes("import")) declareDocumentedImports(linker, value);
  }
  linker.enterScope();
  visitModule(linker, body, {
    scope: isModule ? FILE_SCOPE : GLOBAL_SCOPE,
    exportsAll,
    ambient,
    generics: script.generics,
  });
  for (const comment of isJavaScript ? script.comments : []) {
    if (comment.type === "Block" && comment.value.startsWith("*")) useDocumentedTypes(linker, comment);
  }
  inModuleScope?.(linker);
  finishCommonJs(linker);
  for (const alias of declaredAliases(body, source.text)) importedModule(linker, encodeRequest("alias", alias));
  linker.meanings.finish();

  return table.facts(linker.links, { doc: comments.fileDoc(body[0]), partial: script.partial || linker.tooDeep });
}

function hasModuleSyntax({ body }: Script): boolean {
  return body.some((node) => {
    if (node.type === "TSImportEqualsDeclaration") return node.moduleReference.type === "TSExternalModuleReference";
    return node.type === "ImportDeclaration" || node.type === "TSExportAssignment" || node.type.startsWith("Export");
  });
}
