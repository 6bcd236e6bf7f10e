import assert from "node:assert/strict";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { test } from "node:test";
import { ROOT, catchflow, launch, open } from "./harness.js";

test("the page of diagnostics opens from disk, with every plot and no console message", async (t) => {
  const folder = await mkdtemp(`${tmpdir()}/catchflow-diagnostics-`);
  const browser = await launch();
  t.after(() => Promise.all([browser.close(), rm(folder, { recursive: true })]));
  await catchflow("diagnose", "cod-north", `${ROOT}examples`, "--out", folder, "--peels", "2");

  const page = await open(browser, `file://${folder}/diagnostics.html`, { offline: true });

  const written = await readFile(`${folder}/diagnostics.html`, "utf8");
  assert.equal(await page.locator(".plot svg").count(), written.match(/data-plot=/g).length);
  assert.equal(await page.locator("figcaption", { hasText: "Kobe plot" }).count(), 1);
  assert.deepEqual(page.problems, []);
});
