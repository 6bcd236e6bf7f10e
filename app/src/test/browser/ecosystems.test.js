// Two made-up seas that each give up a fifth of their planktivores, under limits of 12% and 38%.

import assert from "node:assert/strict";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { after, before, test } from "node:test";
import { accessibilityFaults, catchflow, launch, open, visit } from "./harness.js";

const FILES = {
  areas: "area,name,area_km2,micro_share,discard_rate\npoor,Poor,1000,0.12,0.5\nrich,Rich,1000,0.38,0.5",
  production: "area,year,carbon_g_m2\npoor,2020,100\nrich,2020,100",
  species: "species,isscaap\nPIL,35\nMUS,54",
  landings: "species,area,year,tonnes\nPIL,poor,2020,245\nPIL,rich,2020,415\nMUS,rich,2020,50\nXXX,27,2020,9",
  assessments: "stock,year,source,bbmsy,msy\nPIL-poor,2020,made up,0.5,100\nPIL-rich,2020,made up,1.5,9000",
};

let folder, said, browser, page;

before(async () => {
  folder = await mkdtemp(`${tmpdir()}/catchflow-ecosystems-`);
  await mkdir(`${folder}/in`);
  for (const [name, text] of Object.entries(FILES)) await writeFile(`${folder}/in/${name}.csv`, text);
  said = (await catchflow("run", `${folder}/in`, "--out", `${folder}/out`)).stdout;
  browser = await launch();
  page = await open(browser, `file://${folder}/out/report.html`, { offline: true });
  page.setDefaultTimeout(30_000);
});

after(async () => {
  await browser?.close();
  await rm(folder, { recursive: true });
});

const rowOf = (table, text) => page.getByRole("group", { name: table, exact: true }).getByRole("row", { name: text });
const tileOf = (label) => page.locator(".tile", { has: page.getByText(label, { exact: true }) }).innerText();

test("the same share taken reads as over one sea's limit and under the other's", async () => {
  await visit(page, "#/ecosystems/poor", /Poor/);
  assert.match(await rowOf("Catch against the limit", /^Planktivores/).innerText(), /20% \(.*limit is 12%\s+16\d%/s);
  await visit(page, "#/ecosystems/rich", /Rich/);
  assert.match(await rowOf("Catch against the limit", /^Planktivores/).innerText(), /20% \(.*limit is 38%\s+5\d%/s);
  assert.match(await tileOf("Fish catch"), /830 t\s+with assumed discards/);
});

test("a stock's status and MSY stand beside the ratios, on the sea's page and on the area's overview", async () => {
  for (const hash of ["#/ecosystems/rich", "#/?area=rich"]) {
    await visit(page, "#/ecosystems", "Ecosystems");
    await visit(page, hash, /Rich/);
    await page.getByText("The stocks promise more than the sea can give.").waitFor();
    assert.match(await rowOf("MSY against the potential yield", /^All fish/).innerText(), /9,000 t/);
  }
  await visit(page, "#/ecosystems/poor", /Poor/);
  await page
    .getByRole("img", { name: /^Overfished (100|>99|9\d)%/ })
    .first()
    .waitFor();
  assert.equal(await page.getByText("The stocks promise more").count(), 0);
});

test("a phone shows each ratio, and marks the seas that the terminal counts", async () => {
  assert.match(said, /1 likely over the limit in the latest such year \(poor\)/);
  await page.setViewportSize({ width: 360, height: 700 });
  await visit(page, "#/ecosystems", "Ecosystems");
  assert.match(
    await rowOf("Areas", /Poor/).innerText(),
    /Likely over the limit\s+16\d%\D+\d+% to \d+%\s+P\(over\) 9\d%/,
  );
  assert.doesNotMatch(await rowOf("Areas", /Rich/).innerText(), /Likely over/);
  const others = [
    ["#/ecosystems/27", "27 · Atlantic, Northeast", "Send FAO's ASFIS list"],
    ["#/ecosystems/world?rollup=world-other", "All other areas", "1 of 2 areas with ratios is likely over the limit"],
    ["#/?area=rich", /Rich/, "Available production is the part"],
  ];
  for (const [hash, heading, text] of others) {
    await visit(page, hash, heading);
    await page.getByText(text).first().waitFor();
    assert.deepEqual(await accessibilityFaults(page), [], hash);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, hash);
  }
  assert.deepEqual(page.problems, []);
});
