import type { EntryConventions } from "@arch-index/model";
import { anyDecorator, protocols, specialMethods } from "../../kit/entry-rules.js";

export const entries: EntryConventions = {
  rules: [
    specialMethods("toString toJSON valueOf [Symbol.*]"),
    ...protocols({
      "HTML*Element LitElement":
        "connectedCallback disconnectedCallback adoptedCallback attributeChangedCallback render",
      "Component PureComponent": `render componentDid* componentWill* shouldComponentUpdate getDerivedStateFrom*
        getSnapshotBeforeUpdate`,
      "Readable Writable Duplex Transform": "_read _write _writev _final _destroy _transform _flush _construct",
      "On* After* DoCheck": "ngOn* ngAfter* ngDoCheck onModule* onApplication*",
      "*Transform": "transform",
      "*Interceptor": "intercept",
      "*Middleware": "use",
      "*Filter": "catch",
      "Can*": "can*",
      "*Module": "configure",
      "*Migration*": "up down",
      ControlValueAccessor: "writeValue registerOnChange registerOnTouched setDisabledState",
    }),
  ],
  constructorName: "constructor",
  modifiers: anyDecorator(
    `deprecate* override readonly sealed bind bound autobind boundMethod memoize* cache* debounce* throttle* retry*
    observable* observer computed* action action.* injectable Api* Use* HttpCode Header SetMetadata Transactional`,
    "i",
  ),
};
