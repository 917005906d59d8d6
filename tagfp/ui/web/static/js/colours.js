const NAMED = {
  red: "#d9453d",
  blue: "#3479d6",
  yellow: "#eab72e",
  green: "#35995a",
  purple: "#8c5ac8",
  orange: "#e8802a",
  cyan: "#22a3b3",
  pink: "#dc5f9f",
  brown: "#96653c",
  grey: "#7b8790",
  white: "#efece4",
  black: "#2a2d35",
};

/** A scene's colour as CSS. Anything else is ignored, so that it cannot name a URL. */
export function paint(colour, otherwise = NAMED.grey) {
  if (Object.hasOwn(NAMED, colour)) return NAMED[colour];
  return /^#[0-9a-f]{6}([0-9a-f]{2})?$/i.test(colour) ? colour : otherwise;
}

export function lightness(colour) {
  const [r, g, b] = [1, 3, 5].map((at) => parseInt(paint(colour).slice(at, at + 2), 16));
  return (0.299 * r + 0.587 * g + 0.114 * b) / 255;
}

/** Dark or light, whichever can be read on the colour. */
export const ink = (colour) => (lightness(colour) > 0.62 ? "#20242b" : "#ffffff");

export const tint = (colour) => ({ "--colour": paint(colour), "--ink": ink(colour) });

export const seatColour = (seat) => Object.keys(NAMED)[seat % Object.keys(NAMED).length];
