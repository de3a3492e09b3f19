// Takes the server's updates, and says so plainly whenever the page can no longer be trusted.
import { patch } from "./patch.js";

// The server sends a message each second, even when nothing has changed.
const staleAfterMs = 5000, giveUpAfterMs = 15000, retryMs = 1500;
const normalClosure = 1000;
const lost = "The connection to the service is lost.";

let socket, title = document.title, lastFresh = Date.now(), lastSign = Date.now();

export const isStale = () => document.body.classList.contains("stale");

export function followUpdates() {
  localiseTimes(document);
  connect();
  setInterval(watch, 500);
  document.addEventListener("visibilitychange", watch);
}

function connect() {
  lastSign = Date.now();
  socket = new WebSocket(location.origin.replace("http", "ws") + location.pathname + location.search);
  socket.onmessage = event => {
    lastSign = Date.now();
    take(JSON.parse(event.data));
    socket.send("next");
  };
  socket.onclose = event => event.code === normalClosure ? connect() : reconnect();
}

async function reconnect() {
  socket.onmessage = socket.onclose = null;
  socket.close();
  socket = null;
  showStale(lost);

  // A WebSocket does not tell why it was refused.
  const answer = await fetch(location.href, { signal: AbortSignal.timeout(staleAfterMs) }).catch(() => null);
  if (answer?.status === 401) {
    location.reload();
  }
  setTimeout(connect, retryMs);
}

function watch() {
  if (socket && Date.now() - lastSign > giveUpAfterMs) {
    reconnect();
  } else if (Date.now() - lastFresh > staleAfterMs && !isStale()) {
    showStale("The service does not answer.");
  }
}

function take(message) {
  if (message.error) {
    showStale(message.error);
    return;
  }

  for (const [id, markup] of Object.entries(message.regions)) {
    const fresh = document.createElement("template");
    fresh.innerHTML = markup;
    localiseTimes(fresh.content);
    patch(document.getElementById(id), fresh.content);
  }
  lastFresh = Date.now();
  title = message.title;
  showState("Live", "");
}

function showStale(cause) {
  showState("Not live", `${cause} What you see is from ${clockText(new Date(lastFresh))} and is not live. This page keeps trying.`);
}

function showState(state, warning) {
  const outage = document.getElementById("outage"), connection = document.getElementById("connection");
  document.body.classList.toggle("stale", warning !== "");
  document.title = warning ? `${state} · ${title}` : title;
  connection.textContent = connection.dataset.state = state;
  outage.hidden = !warning;

  // A screen reader would say it again at each try.
  if (outage.textContent !== warning) {
    outage.textContent = warning;
  }
}

function localiseTimes(root) {
  for (const time of root.querySelectorAll("time")) {
    time.textContent = clockText(new Date(time.dateTime));
  }
}

// Swedish is the locale that writes dates and times as ISO 8601 does.
function clockText(date) {
  return date.toDateString() === new Date().toDateString() ? date.toLocaleTimeString("sv") : date.toLocaleString("sv");
}
