/** Is set while the picture on screen has moves of its own, which a presentation's clicker then makes. */
export const clicker: { moveBy?: (count: number) => void } = {};
