// What equations, derivations and machines ask for. It is loaded when one of them is opened.

export { shownProof } from "../explain/derivations/proofs.ts";
export { workingAt } from "../explain/export/subjects.ts";
export { machineMoment } from "../explain/machine/moment.ts";
export { normalizingAt } from "../explain/machine/normalizing.ts";
