// Line drawings in a square of 24.

import { s } from "./dom.js";

const o = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const dot = (x, y) => o(x, y, 0.4);

const ICONS = {
  anchor: `${o(12, 5, 2)}M12 7v14M8 11h8M4 14c0 4 4 7 8 7s8-3 8-7M4 14l2.5 1.5M20 14l-2.5 1.5`,
  arrows: "M3 12h18M7 8l-4 4 4 4M17 8l4 4-4 4",
  bag: "M9 7 7 3h10l-2 4zM9 7c-3 3-5 6-5 9s2 5 8 5 8-2 8-5-2-6-5-9M12 11v7M14 12.5h-3a1 1 0 0 0 0 2h2a1 1 0 0 1 0 2h-3",
  bolt: "M14 2 5 14h6l-1 8 9-12h-6z",
  bomb: `${o(10.5, 14.5, 7)}M14 8.5 16 6l2.5 2.5L16.5 11M17.5 7c1-1 1-3 3-3M21 1.5V2M23 4.5h-.5M7 13a4 4 0 0 1 2-2`,
  bone: "M8 13.5 13.5 8A2.7 2.7 0 1 1 18 5.5 2.8 2.8 0 1 1 16 10.5L10.5 16A2.7 2.7 0 1 1 6 18.5 2.8 2.8 0 1 1 8 13.5z",
  boot: "M6 3h7v8l7 4c1 1 1 3 1 5H5zM5 17h16M10 7h3M10 10h3",
  brain:
    "M12 5c-1-3-6-2-6 1-3 1-3 4-2 5-2 2-1 5 1 6 0 4 6 5 7 2 1 3 7 2 7-2 2-1 3-4 1-6 1-1 1-4-2-5 0-3-5-4-6-1v14M7 10c2 0 2 1 2 2M17 10c-2 0-2 1-2 2M7.5 16H9M15 16h1.5",
  brick: "M3 5h18v14H3zM3 9.7h18M3 14.3h18M12 5v4.7M8 9.7v4.6M16 9.7v4.6M12 14.3V19",
  bullet: "M8.5 19V10c0-4 2-6 3.5-8 1.5 2 3.5 4 3.5 8v9M8.5 10h7M7.5 19h9v3h-9z",
  cards: "M10 4h10v14H10zM7 6 3 7l3 14 9-2",
  case: "M3 8h18v12H3zM9 8V4h6v4M3 13h7M14 13h7M10 11.5h4v4h-4z",
  cat: `M4 3l5 4h6l5-4v10c0 5-4 8-8 8s-8-3-8-8z${dot(8.5, 12.5)}${dot(15.5, 12.5)}M11 16h2l-1 1zM1 15.5l5 .5M23 15.5l-5 .5`,
  check: "M4 13l5 5L20 6",
  chest: "M3 20V10a5 5 0 0 1 5-5h8a5 5 0 0 1 5 5v10zM3 12h7M14 12h7M10 10h4v5h-4z",
  cross: "M5 5l14 14M19 5 5 19",
  crown: "M5 17 3 7l5.5 4L12 4l3.5 7L21 7l-2 10zM5 20.5h14",
  door: `M6 21V9a6 6 0 0 1 12 0v12M3 21h18${dot(14.5, 13)}`,
  drop: "M12 3c4 5 6.5 8 6.5 11.5a6.5 6.5 0 0 1-13 0C5.5 11 8 8 12 3z",
  eye: `M2 12c5-9 15-9 20 0-5 9-15 9-20 0z${o(12, 12, 3)}`,
  fist: "M5 12V7a1.8 1.8 0 0 1 3.5 0V6A1.8 1.8 0 0 1 12 6a1.8 1.8 0 0 1 3.5 0v1A1.8 1.8 0 0 1 19 7v7c0 2-1 3-2 4v3H8v-3c-3-2-4-4-3-6h6c2 0 2 3 0 3H9M8.5 7v4M12 6v4M15.5 7v4",
  flag: "M5 22V3M5 4h14l-3 4.5 3 4.5H5",
  flame: "M12 2c1 5 7 7 7 13a7 7 0 0 1-14 0c0-2 1-4 3-6 0 2 1 3 2 3 1-3 0-6 2-10z",
  flask: "M8.5 3h7M10 3v6L4 19c0 1 1 2 2 2h12c1 0 2-1 2-2L14 9V3M7 15h10",
  gem: "M7 4h10l5 6-10 11L2 10zM2 10h20M10 4l-2 6 4 11 4-11-2-6",
  gift: "M3 8h18v4H3zM5 12v9h14v-9M12 8v13M12 8C5 8 7 0 12 7c5-7 7 1 0 1",
  hand: "M8 14V5.5a1.5 1.5 0 0 1 3 0V11 3.5a1.5 1.5 0 0 1 3 0V11 5a1.5 1.5 0 0 1 3 0v7-4a1.5 1.5 0 0 1 3 0v7c0 9-10 8-13 4l-3.5-5C3 12 5 11 8 15",
  heart: "M12 21C5 16 2.5 12.5 2.5 9A5 5 0 0 1 12 6.5 5 5 0 0 1 21.5 9c0 3.5-2.5 7-9.5 12z",
  house: "M3 11l9-8 9 8M5 10v11h14V10M10 21v-6h4v6",
  ladder: "M7 2v20M17 2v20M7 6h10M7 10h10M7 14h10M7 18h10",
  moon: "M20 15A9 9 0 1 1 10 3a8 8 0 0 0 10 12z",
  mountain: "M2 20 9 5l5 10 3-5 5 10zM6.5 11l2.5 2 2-3",
  person: `${o(12, 7, 4)}M4 21c0-9 16-9 16 0z`,
  pill: "M4.5 12.5l8-8a5 5 0 0 1 7 7l-8 8a5 5 0 0 1-7-7zM8.5 8.5l7 7",
  plane:
    "M12 2c1.5 0 1.5 3 1.5 7L22 14v2l-8.5-2v4l2.5 2v2l-4-1-4 1v-2l2.5-2v-4L2 16v-2l8.5-5c0-4 0-7 1.5-7z",
  plus: "M9 3h6v6h6v6h-6v6H9v-6H3V9h6z",
  reverse: "M4 11a8 8 0 0 1 14-4l2 2M20 4v5h-5M20 13a8 8 0 0 1-14 4l-2-2M4 20v-5h5",
  ring: o(12, 12, 8),
  scales: "M12 3v18M7 21h10M5 6h14M5 6l-3 8c1 3 5 3 6 0zM19 6l-3 8c1 3 5 3 6 0z",
  sheep: `M16 8c-1-3-4-3-5-1-2-2-5-1-5 1-4 0-4 5-2 6 0 3 3 3 4 2 1 2 4 2 5 0 2 1 5-1 4-3${o(19, 10.5, 2.7)}M7 17v4M14 17v4`,
  shield: "M12 2.5 20 5v7c0 5-4 8-8 10-4-2-8-5-8-10V5z",
  shuffle: "M2 7h4c5 0 6 10 11 10h5M2 17h4c5 0 6-10 11-10h5M19 4l3 3-3 3M19 14l3 3-3 3",
  skip: `${o(12, 12, 9)}M5.7 18.3 18.3 5.7`,
  skull: `M8 21v-3C1 14 3 3 12 3s11 11 4 15v3z${o(8.7, 12, 1.4)}${o(15.3, 12, 1.4)}M12 18v3`,
  star: "M12 2.5l3 6.3 6.8.9-5 4.7 1.3 6.8-6.1-3.3-6.1 3.3 1.3-6.8-5-4.7 6.8-.9z",
  stomach:
    "M8 2v3c0 2 1 3 3 4 1 4-1 6-5 6-2 0-3 2-3 4v3M11.5 2v2c0 2 1 2 3 1 4-1 7 3 6.5 8-1 8-10 9-14 6l-.5 3",
  stop: "M8 3h8l5 5v8l-5 5H8l-5-5V8zM8 12h8",
  swap: "M4 8h16M16 4l4 4-4 4M20 16H4M8 12l-4 4 4 4",
  sword: "M21 3v4L11 16l-3-3 9-10zM6 11l7 7M8.5 15.5 4 20M3 19l2 2",
  syringe: "M14 5l5 5-9 9H5v-5zM5 19l-3 3M12.5 3.5l8 8M16.5 7.5l3-3M17.5 2.5l4 4M8 11l2 2M11 8l2 2",
  target: `${o(12, 12, 7)}${dot(12, 12)}M12 2v6M12 16v6M2 12h6M16 12h6`,
  train: `M3 16V5h7v5h10l2 6zM2 5h9M15 10V5h3v5${o(7, 19, 2)}${o(17, 19, 2)}`,
  tree: "M12 2l5 7h-3l6 8H4l6-8H7zM12 17v5",
  tunnel: "M2 20v-8a10 9 0 0 1 20 0v8h-5v-7a5 5 0 0 0-10 0v7z",
  virus: `${o(12, 12, 6)}M12 2v4M12 18v4M2 12h4M18 12h4M5 5l2.7 2.7M19 5l-2.7 2.7M5 19l2.7-2.7M19 19l-2.7-2.7${dot(10, 10.5)}${dot(13.7, 13.5)}`,
  wheat:
    "M12 22V8M12 8c-3-2-2-4 0-6 2 2 3 4 0 6M12 13c-4 0-5-2-5-5 3 0 5 2 5 5 0-3 2-5 5-5 0 3-1 5-5 5M12 19c-4 0-5-2-5-5 3 0 5 2 5 5 0-3 2-5 5-5 0 3-1 5-5 5",
  wild: "M12 2l10 10-10 10L2 12zM7 7l10 10M17 7 7 17",
  wrench:
    "M21 6.5 17.5 10 14 6.5 17.5 3c-5-2-9 3-7 7L3 17.5A2.4 2.4 0 0 0 6.5 21l7.5-7.5c4 2 9-2 7-7z",
};

const CONTROLS = {
  first: "M6 5v14M19 5l-9 7 9 7z",
  back: "M15 5l-7 7 7 7",
  next: "M9 5l7 7-7 7",
  last: "M18 5v14M5 5l9 7-9 7z",
  play: "M7 4l13 8-13 8z",
  pause: "M8 5v14M16 5v14",
};

export const hasIcon = (name) => Object.hasOwn(ICONS, name);

/** An icon centred on (x, y), for use inside an SVG. */
export function drawnIcon(name, x, y, size, stroke = "currentColor") {
  const transform = `translate(${x - size / 2} ${y - size / 2}) scale(${size / 24})`;
  const d = hasIcon(name) ? ICONS[name] : CONTROLS[name];
  return typeof d === "string" && s("path", { class: "icon-line", d, stroke, transform });
}

export const icon = (name) =>
  s(
    "svg",
    { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" },
    drawnIcon(name, 12, 12, 24),
  );
