import { h, put, sentence, watchTips } from "./dom.js";
import { showLobby } from "./lobby.js";
import { Session } from "./session.js";
import { TablePage } from "./table.js";

const page = document.getElementById("page");
let session;

function fail(error) {
  if (!error.isRefusal) throw error;
  const back = h("a", { href: "./", class: "button primary" }, "To the lobby");
  put(page, h("main", { class: "notice" }, h("p", {}, `${sentence(error.message)}.`), back));
}

async function route() {
  session?.stop();
  for (const open of document.querySelectorAll("dialog")) open.close();
  const [table, ...tokens] = location.hash.slice(1).split("/");
  if (!tokens.length) return showLobby(page).catch(fail);
  session = new Session(table, tokens);
  const view = new TablePage(page, session);
  return session.start(() => view.draw(), fail).catch(fail);
}

addEventListener("hashchange", route);
watchTips();
route();
