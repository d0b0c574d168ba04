// What a reduction needs of the board. It is loaded when that strategy is chosen.

export { boardFor } from "../../core/board/board.ts";
export { justificationOf, withCallOpen } from "../../core/board/justification.ts";
