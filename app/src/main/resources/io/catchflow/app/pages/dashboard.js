// The dashboard: the views, kept current by the service's events.

import { startViews } from "./app.js";
import { part } from "./dom.js";
import { moment } from "./format.js";
import { LiveSource } from "./live-source.js";

/** Four of the service's heartbeats. */
const SILENCE_MS = 20_000;
const RETRY_MS = 3_000;
const MIN_PAUSE_MS = 300;

const service = new LiveSource();
const showAgain = startViews(service, () => {
  if (service.reachable) lose();
});

/** @type {EventSource | undefined} */
let stream;
let timer = 0;
let heardAt = "";
let [outdated, showing] = [false, false];

/** @param {string} state @param {string} warning empty if all is well */
function report(state, warning) {
  const [pill, banner] = [part("#state"), part("#banner")];
  if (pill.textContent !== state) pill.textContent = state;
  if (banner.textContent !== warning) banner.textContent = warning;
  pill.className = warning ? "troubled" : "live";
  banner.hidden = !warning;
}

/** A burst of events takes at most a quarter of the page's time. */
async function refresh() {
  outdated = true;
  if (showing) return;
  showing = true;
  try {
    while (outdated) {
      outdated = false;
      const start = performance.now();
      await showAgain();
      await new Promise((done) => setTimeout(done, Math.max(MIN_PAUSE_MS, 3 * (performance.now() - start))));
    }
  } finally {
    showing = false;
  }
}

function disconnect() {
  clearTimeout(timer);
  stream?.close();
  service.reachable = false;
}

function lose() {
  disconnect();
  report(
    "Disconnected",
    `Catchflow does not answer, and this page keeps trying. ${heardAt ? `The figures are those of ${moment(heardAt)}.` : "It may be down, or have as many pages open as it allows."}`,
  );
  timer = setTimeout(connect, RETRY_MS);
}

function stillThere() {
  heardAt = new Date().toISOString();
  clearTimeout(timer);
  timer = setTimeout(lose, SILENCE_MS);
}

/** @param {{ ready: boolean, hasResults: boolean, reason?: string }} health */
function hearHealth({ ready, hasResults, reason }) {
  stillThere();
  if (ready) report("Live", "");
  else if (reason === "starting")
    report("Starting", "Catchflow is starting, and the figures may be incomplete until it has caught up.");
  else report("Not current", `The figures may be out of date: ${reason}.`);
  if (hasResults && !service.reachable) {
    service.reachable = true;
    service.forgetAll();
    refresh();
  }
}

function connect() {
  disconnect();
  stream = new EventSource(new URL("api/events", location.origin + location.pathname));
  timer = setTimeout(lose, SILENCE_MS);
  stream.onerror = lose;
  stream.addEventListener("health", ({ data }) => hearHealth(JSON.parse(data)));
  for (const event of [
    "stock",
    "removed",
    "revision",
    "area",
    "indicator",
    "ecosystem",
    "boundaries",
    "rejected",
    "settled",
  ]) {
    stream.addEventListener(event, ({ data }) => {
      stillThere();
      service.hear(event, JSON.parse(data));
      refresh();
    });
  }
}

// A browser allows six connections to a host, which hidden tabs would use up.
document.addEventListener("visibilitychange", () => (document.hidden ? disconnect() : connect()));
part("#state").textContent = "Connecting";
showAgain();
if (!document.hidden) connect();
