// Choosing who sits where.

import { seatColour } from "./colours.js";
import { h, select } from "./dom.js";
import { badge } from "./scene.js";

/** A line of the form for one seat. Its `spec()` is what the server takes. */
export function seatField(seat, spec, offered) {
  const names = ["human", ...offered.agents.map((agent) => agent.name)];
  const [head, ...rest] = spec.split(":");
  const known = names.includes(head);
  const settings = h("input", {
    value: known ? rest.join(":") : "",
    maxlength: 150,
    spellcheck: "false",
  });
  const explain = () => {
    const human = who.value === "human";
    settings.placeholder = human ? "name" : "settings, as budget=1000";
    settings.setAttribute("aria-label", `${human ? "Name" : "Settings"} of player ${seat}`);
    who.title = offered.agents.find((agent) => agent.name === who.value)?.about ?? "";
  };
  const onchange = () => {
    settings.value = "";
    explain();
  };
  const who = select(names, known ? head : offered.usual_agent, {
    "aria-label": `Player ${seat}`,
    onchange,
  });
  if (head === "human") settings.value = settings.value.replace(/^name=/, "");
  explain();
  const element = h("div", { class: "seat-field" }, badge(seat, seatColour(seat)), who, settings);
  element.spec = () => {
    const typed = settings.value.trim();
    if (!typed) return who.value;
    return who.value === "human"
      ? `human:name=${typed.replaceAll(",", " ")}`
      : `${who.value}:${typed}`;
  };
  return element;
}

export const isHuman = (spec) => spec.split(":")[0] === "human";
