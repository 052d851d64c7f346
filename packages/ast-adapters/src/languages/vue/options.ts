import { type Ref, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { camelCase, pascalCase, propKey } from "../typescript/components/names.js";
import { visitExpression } from "../typescript/links/expressions.js";
import type { Linker } from "../typescript/links/linker.js";
import { visitProperty } from "../typescript/links/objects.js";
import { TYPE } from "../typescript/spaces.js";
import { addTypeMembers } from "../typescript/symbols/members.js";
import type { SymbolTable } from "../typescript/symbols/symbol-table.js";
import { addFunction, addLiteral, addObjectMembers, addValue } from "../typescript/symbols/values.js";
import { isFunction, isNamed, keyName, stringValue, withoutCasts } from "../typescript/syntax.js";

/** Each of these options is an object of functions, in which `this` is the component. */
const GROUPS = new Set(["methods", "computed", "watch"]);

/** What a component says of itself, in its exported options or with `defineProps`. These become its members. */
export class Options {
  #exported: js.Node | undefined;
  #literal: js.ObjectExpression | undefined;
  #defineProps: js.CallExpression | undefined;
  /** The variable that is given the result of `defineProps`. */
  #propsName: js.Node | undefined;
  readonly #props: number[] = [];

  /** Gives the statements without the export of the options. */
  takeFrom(body: readonly js.Statement[]): js.Statement[] {
    return body.filter((statement) => {
      const call = definePropsIn(statement);
      this.#defineProps ??= call;
      if (call && statement.type === "VariableDeclaration") this.#propsName = statement.declarations[0]?.id;
      if (statement.type !== "ExportDefaultDeclaration" || this.#literal) return true;
      const value = withoutCasts(statement.declaration);
      const options = value.type === "CallExpression" && value.arguments[0] ? withoutCasts(value.arguments[0]) : value;
      if (options.type !== "ObjectExpression") return true;
      this.#exported = value;
      this.#literal = options;
      return false;
    });
  }

  addMembers(table: SymbolTable, parent: number): void {
    const common = { parent, exported: true, bound: 0 };
    const addFields = (list: js.Node | undefined, tag: string): number[] =>
      namesIn(list).map(({ key, name, span }) => table.declare({ ...common, key, name, span }, "field", "", [tag]));
    const addProps = (list: js.Node | undefined): void => {
      for (const { key, name, span } of namesIn(list)) {
        const position = table.declare({ ...common, key, name, span }, "field", "", ["prop"]);
        if (span.type === "Property") addLiteral(table, span.value, position, false);
        this.#props.push(position);
      }
    };
    for (const [name, option] of entriesOf(this.#literal)) {
      const value = withoutCasts(option.value);
      if (name === "props") addProps(value);
      else if (name === "inject") addFields(value, name);
      else if (!GROUPS.has(name)) {
        if (isFunction(value))
          addFunction(table, { ...common, bound: undefined, key: option.key, name, span: option }, "method", value);
        if (name === "data" || name === "setup") addFields(returnedBy(value), name);
      } else if (name === "watch" && value.type === "ObjectExpression")
        addObjectMembers(table, value, { parent, owner: name, exported: false });
      else {
        for (const [member, property] of entriesOf(value)) {
          const site = { ...common, key: property.key, name: member, span: property };
          if (isFunction(property.value))
            addFunction(table, site, "method", property.value, name === "computed" ? [name] : []);
          else addValue(table, site, "field", property.value);
        }
      }
    }
    addProps(this.#defineProps?.arguments[0]);
    const [type] = this.#defineProps?.typeArguments?.params ?? [];
    const before = table.sites.length;
    if (type?.type === "TSTypeLiteral") addTypeMembers(table, type.members, parent, true);
    for (let position = before; position < table.sites.length; position++) this.#props.push(position);
  }

  /** Records the uses in the options, and gives the components that they register, by their names in PascalCase. */
  link(linker: Linker, component: number): Map<string, Ref> {
    const { links, table } = linker;
    for (const position of this.#props)
      links.bind(component, propKey(table.sites[position]?.name ?? ""), links.symbol(position));
    // A prop's value is what the parent passes, and not the object that describes the prop.
    if (!this.#defineProps?.typeArguments)
      for (const position of this.#props) linker.meanings.declare(position, UNKNOWN);
    const self = { value: links.instance(links.symbol(component)) };
    const variable = this.#propsName && table.positions.get(this.#propsName);
    if (variable !== undefined) linker.meanings.declare(variable, self.value);
    const registered = new Map<string, Ref>();
    const bases = this.#propTypes(linker);
    if (this.#exported?.type === "CallExpression") visitExpression(linker, this.#exported.callee);
    const visitAll = (literal: js.ObjectExpression, group: string): void => {
      for (const property of literal.properties) {
        if (property.type === "SpreadElement") {
          visitExpression(linker, property.argument);
          continue;
        }
        const name = keyName(property.key, property.computed) ?? "";
        const value = withoutCasts(property.value);
        const isNested =
          group === "" ? GROUPS.has(name) || name === "components" : group === "computed" || group === "watch";
        if (group === "watch") links.use(links.member(self.value, name.replace(/\..*/, "")), property.key.start);
        if (isNested && value.type === "ObjectExpression") visitAll(value, group === "" ? name : "nested");
        else if (group === "" && name === "mixins" && value.type === "ArrayExpression") {
          for (const mixin of value.elements) if (mixin) bases.push(visitExpression(linker, mixin));
        } else {
          const given = visitProperty(linker, property, self);
          if (group === "components") registered.set(pascalCase(name), isFunction(value) ? UNKNOWN : given);
          else if (group === "" && name === "extends") bases.push(given);
        }
      }
    };
    if (this.#literal) visitAll(this.#literal, "");
    if (bases.length > 0) links.describe(component, { bases });
    return registered;
  }

  /** With `defineProps<Props>()`, the component has the members of `Props`. */
  #propTypes(linker: Linker): Ref[] {
    const [type] = this.#defineProps?.typeArguments?.params ?? [];
    const local = type?.type === "TSTypeReference" ? linker.scope.find(keyName(type.typeName) ?? "", TYPE) : undefined;
    return local ? [linker.valueOfLocal(local, TYPE)] : [];
  }
}

function definePropsIn(statement: js.Statement): js.CallExpression | undefined {
  let value: js.Node | null | undefined;
  if (statement.type === "ExpressionStatement") value = statement.expression;
  else if (statement.type === "VariableDeclaration") value = statement.declarations[0]?.init;
  if (value?.type === "CallExpression" && isNamed(value.callee, "withDefaults")) value = value.arguments[0];
  return value?.type === "CallExpression" && isNamed(value.callee, "defineProps") ? value : undefined;
}

function entriesOf(node: js.Node | undefined): [name: string, property: js.ObjectProperty | js.ObjectMethodProperty][] {
  return (node?.type === "ObjectExpression" ? node.properties : []).flatMap((property) => {
    const name = property.type === "Property" ? keyName(property.key, property.computed) : undefined;
    return name && property.type === "Property" ? [[name, property]] : [];
  });
}

/** The keys of an object, or the strings of an array. */
function namesIn(node: js.Node | undefined): { key: js.Node; name: string; span: js.Node }[] {
  if (node?.type !== "ArrayExpression")
    return entriesOf(node).map(([name, span]) => ({ key: span.key, name: camelCase(name), span }));
  return node.elements.flatMap((key) => {
    const name = stringValue(key);
    return key && name ? { key, name: camelCase(name), span: key } : [];
  });
}

function returnedBy(node: js.Node): js.Node | undefined {
  const body = isFunction(node) ? node.body : undefined;
  const last = body?.type === "BlockStatement" ? body.body.at(-1) : undefined;
  const value = last?.type === "ReturnStatement" ? last.argument : body;
  return value ? withoutCasts(value) : undefined;
}
