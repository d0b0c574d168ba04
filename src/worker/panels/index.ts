// What the tabs beyond the first two can ask for. It is loaded when one of them is opened.

export { exported } from "../export/index.ts";
export { typeAt } from "../types/report.ts";
export { typeMoment } from "../types/stepper.ts";
export { column } from "./compare.ts";
export { diagram } from "./diagram.ts";
export { currentVertex, graphView, routeTo } from "./graph.ts";
export { equality, normalForm } from "./normalize.ts";
export { search, timeline } from "./timeline.ts";
