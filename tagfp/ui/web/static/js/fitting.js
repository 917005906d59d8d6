// Making a table fit the screen: things shrink in stages until nothing needs scrolling.

const LEAST_MAP_SHARE = 0.6;
const LEAST_STRIP_SHARE = 0.33;
const LEAST_MAP_PIXELS = 200;
const STAGES = [
  [".others", "snug"],
  [".table-top", "snug"],
  [".others", "compact"],
  [".own", "snug"],
  [".table-top", "compact"],
  [".own", "tight"],
];

export const isPhone = () => innerWidth <= 800;

function shrink(stage, level) {
  STAGES.forEach(([selector, name], at) =>
    stage.querySelector(selector)?.classList.toggle(name, at < level),
  );
}

/** Returns the number of stages that it took, which is no fewer than `least`. */
export function fit(stage, least) {
  if (isPhone()) {
    shrink(stage, stage.querySelectorAll(".table-top .piece").length > 8 ? 5 : 3);
    return 0;
  }
  const column = stage.querySelector(".column");
  const share = stage.classList.contains("flanked") ? LEAST_MAP_SHARE : LEAST_STRIP_SHARE;
  const setHeight = (pixels) => stage.style.setProperty("--tall", `${Math.floor(pixels)}px`);
  setHeight(column.clientHeight * share);
  let level = least;
  shrink(stage, level);
  while (level < STAGES.length && column.scrollHeight > column.clientHeight) shrink(stage, ++level);
  const wide = [...column.querySelectorAll(".map, .board")];
  const spare = column.querySelector(".spare");
  const room = 2 * spare.offsetHeight - (column.scrollHeight - column.clientHeight) - 1;
  if (wide.length === 1 || (wide.length && room < 0))
    setHeight(Math.max(wide[0].offsetHeight + room, LEAST_MAP_PIXELS));
  // A map that grew may have pushed its neighbour onto the next line.
  const excess = column.scrollHeight - column.clientHeight;
  if (wide.length === 1 && excess > 0)
    setHeight(Math.max(wide[0].offsetHeight - excess - 1, LEAST_MAP_PIXELS));
  return level;
}

/** Scrolls to the first of these, unless one of them is in sight already. */
export function reveal(elements) {
  const inSight = (element) => {
    const box = element.getBoundingClientRect();
    const hit = document.elementFromPoint(box.left + box.width / 2, box.top + box.height / 2);
    return (
      hit !== null &&
      element.closest(".panel").contains(hit) &&
      element.closest(".map") === hit.closest(".map")
    );
  };
  if (elements.length && !elements.some(inSight))
    elements[0].scrollIntoView({ block: "center", inline: "center" });
}
