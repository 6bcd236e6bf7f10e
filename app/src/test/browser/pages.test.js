// One story, in order: an empty service fills, a stock is revised, and the report is made.

import assert from "node:assert/strict";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { after, before, test } from "node:test";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";
import { ROOT, accessibilityFaults, catchflow, launch, open, printed, serve, visit } from "./harness.js";

const AWKWARD = ["<script>alert(1)</script>", "=1+1", "a/b?c", "Torsk Ø", ".."];
const VIEWS = [
  ["#/", "Status of stocks"],
  ["#/stocks", "Stocks"],
  ["#/stocks/cod-north", /cod/i],
  ["#/stocks/squid-new", /squid/i],
  ["#/stocks/plaice-bay", /plaice/i],
  ["#/lists", "Reference lists"],
  ["#/lists/national", "List national"],
  ["#/sheets?area=71", /^Sheets of 71/],
  ["#/ecosystems", "Ecosystems"],
  ["#/ecosystems/27", /^27/],
  ["#/ecosystems/world?rollup=world-fao", "All FAO areas"],
  ["#/changes", "Changes"],
  ["#/rejected", "Rejected input"],
  ["#/methods", "Methods and caveats"],
];

let folder, service, browser, page;

before(async () => {
  folder = await mkdtemp(`${tmpdir()}/catchflow-pages-`);
  service = await serve(`${folder}/data`);
  browser = await launch();
  page = await open(browser, `${service.url}/`);
});

after(async () => {
  await browser?.close();
  await service?.stop();
  await rm(folder, { recursive: true });
});

const api = async (path) => (await fetch(`${service.url}/${path}`)).json();
const column = (on, index) => on.locator(`main .card tbody td:nth-child(${index})`).allInnerTexts();

async function write(name, rows) {
  await writeFile(`${folder}/${name}`, ["stock,year,tonnes", ...rows].join("\n"));
  return `${folder}/${name}`;
}

async function eachViewIsSound(on) {
  for (const [hash, heading] of VIEWS) {
    await on.setViewportSize({ width: 1280, height: 900 });
    await visit(on, hash, heading);
    assert.equal(await on.locator(".chart svg").count(), await on.locator(".chart").count(), hash);
    assert.doesNotMatch(await on.locator("main").textContent(), /undefined|NaN|\[object/, hash);
    assert.deepEqual(await accessibilityFaults(on), [], hash);
    await on.setViewportSize({ width: 360, height: 700 });
    assert.equal(await on.evaluate(() => document.documentElement.scrollWidth), 360, `${hash} on a phone`);
  }
  await on.setViewportSize({ width: 1280, height: 900 });
}

async function awkwardNamesStayText(on) {
  for (const id of AWKWARD) {
    await visit(on, "#/stocks", "Stocks");
    await on.getByLabel("Search").fill(id);
    await on.getByText(/^1 of \d+ stocks$/).waitFor();
    await on.getByRole("link", { name: id, exact: true }).press("Enter");
    await on.getByRole("heading", { level: 1, name: id, exact: true }).waitFor();
    const [download] = await Promise.all([on.waitForEvent("download"), on.getByText("Landings CSV").click()]);
    const firstRow = (await readFile(await download.path(), "utf8")).split("\n")[1];
    assert.equal(firstRow, `${id === "=1+1" ? "'" : ""}${id},1991,100,reported,false,`);
  }
}

test("an empty service says how to start, and fills without a reload", async () => {
  await page.getByRole("heading", { name: "No stocks yet" }).waitFor();
  await page.getByText("Live", { exact: true }).waitFor();
  const rising = AWKWARD.flatMap((id) => Array.from({ length: 30 }, (_, i) => `${id},${1991 + i},${100 * (i + 1)}`));
  const file = await write("awkward.csv", [...rising, "bad,2000,<img src=x onerror=alert(1)>"]);
  await catchflow("publish", `${ROOT}examples`, file, "--kafka", service.kafka);

  await page.getByRole("link", { name: "17 stocks" }).waitFor();
  await page.getByText("<img src=x onerror=alert(1)>").waitFor();
  await page.getByText("in 4 areas").waitFor();
  await page.locator(".map .boundary").nth(1).waitFor();
  await visit(page, "#/ecosystems/27?year=2024", /^27/);
  await page.getByRole("heading", { name: "Catch against the limit, 2024" }).waitFor();
  assert.equal(page.loads, 1);
});

test("the overview's share is the mean of the stocks' probabilities", async () => {
  const years = (await api("api/stocks?view=whole")).flatMap((stock) =>
    (stock.estimates.find((it) => it.method === stock.method)?.years ?? []).filter((it) => it.year === 2020),
  );
  const mean = years.reduce((sum, it) => sum + it.probabilities.overfished, 0) / years.length;
  await visit(page, "#/?year=2020", "Status of stocks");
  await page.getByText(`of ${years.length} assessed stocks in 2020`).first().waitFor();
  assert.equal(await page.locator(".tile.overfished strong").innerText(), `${Math.round(100 * mean)}%`);
});

test("a record stands beside the estimate, and a new one moves its list without a reload", async () => {
  await visit(page, "#/stocks/plaice-bay", /plaice/i);
  assert.equal(await page.locator("#bbmsy").innerText(), "0.95");
  await page.getByRole("cell", { name: /Catchflow's estimate/ }).waitFor();
  assert.doesNotMatch(await page.locator("main").textContent(), /screening/);

  await visit(page, "#/lists/national", "List national");
  await page.getByText(/^of 6 known stocks in 2024/).waitFor();
  assert.equal(await page.locator(".tile strong").first().innerText(), "67%");
  await writeFile(`${folder}/panel.csv`, "stock,year,source,class\nhake-shelf,2024,<b>Panel</b>,O");
  await catchflow("publish", `${folder}/panel.csv`, "--kafka", service.kafka);
  await page.getByText(/^of 7 known stocks in 2024/).waitFor();
  await page.getByText("<b>Panel</b>", { exact: true }).waitFor();
  const [row] = await api("api/indicators?list=national&group=&year=2024&basis=of_record");
  assert.deepEqual([row.overfished, row.sustainable], [3, 4 / 7]);
  const metrics = await (await fetch(`${service.url}/metrics`)).text();
  assert.match(metrics, /^catchflow_indicator_sustainable\{basis="of_record",by="number",list="national"} 0.571\d+$/m);
  assert.equal(page.loads, 1);
});

test("a revision changes the stock's page without a reload, and leaves the focus alone", async () => {
  await catchflow("export", "--out", `${folder}/before`, "--kafka", service.kafka);
  await visit(page, `#/stocks/${encodeURIComponent("a/b?c")}`, "a/b?c");
  const earlier = await page.locator("#bbmsy").innerText();
  await page.getByLabel("Method", { exact: false }).first().focus();

  const collapse = Array.from({ length: 12 }, (_, i) => `a/b?c,${2009 + i},${20 - i}`);
  await catchflow("publish", await write("revision.csv", collapse), "--kafka", service.kafka);

  await page.getByText(/Landings revised for 2009 \([\d.]+ t to [\d.]+ t\), .* B\/Bmsy/).waitFor();
  const now = (await api(`api/stocks/${encodeURIComponent("a/b?c")}`)).bbmsy.q50.toFixed(2);
  assert.notEqual(now, earlier);
  assert.equal(await page.locator("#bbmsy").innerText(), now);
  assert.equal(await page.evaluate(() => document.activeElement.name), "method");
  assert.equal(page.loads, 1);
});

test("the table sorts and filters by keyboard, and its link shows the same elsewhere", async () => {
  await visit(page, "#/stocks", "Stocks");
  await page.getByLabel(/^Area/).selectOption("27");
  await page.getByText(/^\d+ of 17 stocks$/).waitFor();
  await page.getByRole("link", { name: "B/Bmsy" }).press("Enter");
  await page.locator("th[aria-sort=descending]", { hasText: "B/Bmsy" }).waitFor();
  const expected = (await api("api/stocks?area=27&sort=-bbmsy")).map((it) => it.stock);
  const shown = async (on) => (await column(on, 1)).map((cell) => cell.split("\n")[0]);
  assert.deepEqual(await shown(page), expected);

  const other = await open(browser, page.url());
  await other.locator("tbody").waitFor();
  assert.deepEqual(await shown(other), expected);
  await other.close();
});

test("the screen and the API choose the same stocks", async () => {
  for (const [query, stocks] of [
    ["area=unspecified", AWKWARD.length],
    ["q=north+cod", 1],
    ["q=%C3%B8+T%C3%93RSK", 1],
  ]) {
    await visit(page, "#/lists", "Reference lists");
    await visit(page, `#/stocks?${query}`, "Stocks");
    const shown = (await page.locator("tbody a").allInnerTexts()).sort();
    assert.equal(shown.length, stocks, query);
    assert.deepEqual((await api(`api/stocks?${query}`)).map((it) => it.stock).sort(), shown);
  }
});

test("every view of the dashboard is drawn, accessible and fits a phone", () => eachViewIsSound(page));

test("awkward names stay text in the dashboard, which logs no error and asks no other host", async () => {
  await awkwardNamesStayText(page);
  assert.deepEqual(page.problems, []);
});

test("the live report is made once while nothing changes", async () => {
  const [first, second] = await Promise.all([1, 2].map(async () => (await fetch(`${service.url}/report.html`)).text()));
  assert.ok(first === second, "each report that is made has its own time in it");
});

test("the OpenAPI description is valid, and the answers keep to it", async () => {
  const description = await api("openapi.json");
  assert.deepEqual(await new Validator().validate(structuredClone(description)), { valid: true });
  const ajv = new Ajv({ strict: false, validateFormats: false });
  const paths = Object.entries(description.paths).filter(
    ([, { get }]) => get.responses[200].content["application/json"],
  );
  assert.equal(paths.length, 11);
  for (const [path, { get }] of paths) {
    const schema = { ...get.responses[200].content["application/json"].schema, components: description.components };
    const asked = path.slice(1).replace("stocks/{id}", "stocks/cod-north").replace("{id}", "27");
    for (const query of path === "/api/stocks" ? ["", "?view=brief", "?view=whole"] : [""]) {
      assert.ok(ajv.validate(schema, await api(asked + query)), `${asked}${query}: ${ajv.errorsText()}`);
    }
  }
});

test("the report opens from disk with the same views, and says what changed", async () => {
  await catchflow("export", "--out", `${folder}/after`, "--since", `${folder}/before`, "--kafka", service.kafka);
  const report = await open(browser, `file://${folder}/after/report.html`, { offline: true });
  await report.getByText(/^1 stock changed since before of [\d-]+, \d of them in class; 16 did not\.$/).waitFor();
  await eachViewIsSound(report);
  await awkwardNamesStayText(report);

  await visit(report, `#/stocks/${encodeURIComponent("a/b?c")}`, "a/b?c");
  await report.getByText(/^Changed values, since then \(12\)$/).waitFor();
  await visit(report, "#/stocks/cod-north", /cod/i);
  await report.getByText("Its input, settings and status are the same.").waitFor();
  assert.equal(await report.getByText("The stock is new.").count(), 0);
  assert.ok(
    Math.abs((await report.locator("#bbmsy").innerText()) - (await api("api/stocks/cod-north")).bbmsy.q50) < 0.006,
  );
  await visit(report, "#/", "Status of stocks");
  assert.match((await printed(report, "A4")).join(" "), /Changes are since before .* 1 stock changed .* Data coverage/);
  await visit(report, "#/changes?area=27", "Changes");
  await report.getByText(/^0 stocks changed since before/).waitFor();
  await report.setViewportSize({ width: 360, height: 700 });
  await report.getByLabel(/^Area/).selectOption("");
  const why = await report.getByRole("cell", { name: /^Landings revised/ }).boundingBox();
  assert.ok(why.width > 280 && why.x + why.width <= 360, JSON.stringify(why));
  assert.deepEqual(report.problems, []);
  await report.close();
});

test("the dashboard says when the service is gone, and the history outlasts a restart", async () => {
  await visit(page, "#/stocks", "Stocks");
  await service.stop();
  await page.getByRole("alert").getByText("Catchflow does not answer").waitFor();
  assert.equal((await column(page, 1)).length, 17);

  service = await serve(`${folder}/data`, new URL(service.url).port);
  await page.getByText("Live", { exact: true }).waitFor();
  await visit(page, `#/stocks/${encodeURIComponent("a/b?c")}`, "a/b?c");
  await page.getByText("Landings revised for 2009").waitFor();
  assert.equal(page.loads, 1);
});

test("a mended line and a removed stock leave the pages without a reload", async () => {
  await catchflow("publish", await write("typo.csv", ["typo,2001,1", "typo,2002,x"]), "--kafka", service.kafka);
  await visit(page, "#/rejected", "Rejected input");
  const line = page.getByRole("row", { name: /typo 2002 tonnes 'x'.* typo,2002,x/ });
  await line.waitFor();
  await catchflow("publish", await write("typo.csv", ["typo,2001,1", "typo,2002,2"]), "--kafka", service.kafka);
  await line.waitFor({ state: "detached" });

  await visit(page, "#/stocks", "Stocks");
  const link = page.getByRole("link", { name: "typo", exact: true });
  await link.waitFor();
  const report = async () => (await fetch(`${service.url}/report.html`)).text();
  const earlier = await report();
  await visit(page, "#/stocks?sort=-stock", "Stocks");
  await page.locator("th[aria-sort=descending]", { hasText: "Stock" }).waitFor();
  await page.getByRole("link", { name: "cod-north" }).focus();
  await catchflow("remove", "--stock", "typo", "--kafka", service.kafka);
  await link.waitFor({ state: "detached" });
  assert.equal(await page.locator(":focus").innerText(), "cod-north", "the focus follows its stock up the table");
  assert.ok((await report()) !== earlier, "the report is made again after a change");
  assert.equal(page.loads, 1);
});
