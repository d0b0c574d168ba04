import { StyleModule } from "style-mod";

// CodeMirror puts its styles in a <style> element, which the content security policy forbids. For
// a root without a `head` it uses a constructed sheet instead, and keeps to its first choice.
Object.defineProperty(document, "head", { value: null, configurable: true });
StyleModule.mount(document, []);
Reflect.deleteProperty(document, "head");
