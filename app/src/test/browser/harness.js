// A real service, and a real browser that notes whatever goes wrong in it.

import assert from "node:assert/strict";
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import axe from "axe-core";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../../../../", import.meta.url));

const MARGIN_POINTS = 40;

/** Runs a command. Status 1, some input was rejected, is no failure here. */
export const catchflow = (...args) =>
  promisify(execFile)(`${ROOT}catchflow`, args).catch((error) => (error.code === 1 ? error : Promise.reject(error)));

export async function serve(data, httpPort = 0) {
  const args = [
    "serve",
    "--data",
    data,
    "--http-port",
    httpPort,
    "--kafka-port",
    0,
    "--set",
    "fold.quiet-period=1s",
    "--set",
    "topics.partitions=1",
  ];
  const child = spawn(`${ROOT}catchflow`, args, { stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(child, "exit");
  for await (const line of createInterface(child.stdout)) {
    const [, url, kafka] = /^Ready: API at (http:\S+?)\/api\S* Kafka at (\S+)/.exec(line) ?? [];
    if (url) return { url, kafka, stop: () => (child.kill(), ended) };
  }
  throw new Error("serve ended before it was ready");
}

export function launch() {
  return chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium"]).toString().trim(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--no-first-run",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

/** A page, with the console's errors, dialogs and requests to anywhere else in `problems`. */
export async function open(browser, url, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  page.setDefaultTimeout(120_000);
  page.problems = [];
  page.loads = 0;
  page.on("load", () => page.loads++);
  page.on("pageerror", (error) => page.problems.push(error.stack));
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && page.problems.push(message.text()));
  page.on("dialog", (dialog) => (page.problems.push(`a dialog: ${dialog.message()}`), dialog.dismiss()));
  page.on("request", (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, "")
        .startsWith(url.split("#")[0])
    )
      page.problems.push(`a request for ${request.url()}`);
  });
  await page.goto(url);
  return page;
}

/** Follows a link within the page, and waits for the heading. */
export async function visit(page, hash, heading) {
  await page.evaluate((to) => (location.hash = to), hash);
  await page.getByRole("heading", { level: 1, name: heading, exact: typeof heading === "string" }).waitFor();
}

/** The text of each page of the view as a PDF, with single spaces. No word may be cut off by the margin. */
export async function printed(page, format) {
  const input = await page.pdf({ format });
  const read = (option) => execFileSync("pdftotext", [option, "-", "-"], { input, maxBuffer: 1 << 26 }).toString();
  const boxes = read("-bbox");
  const edge = Number(/<page width="([\d.]+)"/.exec(boxes)[1]) - MARGIN_POINTS;
  const beyond = [...boxes.matchAll(/xMax="([\d.]+)"[^>]*>([^<]*)/g)].filter(([, right]) => right > edge);
  assert.deepEqual(
    beyond.map(([, , word]) => word),
    [],
  );
  return read("-layout")
    .split("\f")
    .slice(0, -1)
    .map((text) => text.normalize("NFKC").replace(/\s+/g, " ").trim());
}

export async function accessibilityFaults(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21aa"], preload: false }),
  );
  return violations.map((it) => `${it.id}: ${it.nodes[0].html.slice(0, 200)}`);
}
