// The report of the examples and of 60 made-up stocks in an area of their own, on the screen and on paper.

import assert from "node:assert/strict";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { after, before, test } from "node:test";
import { ROOT, catchflow, launch, open, printed, visit } from "./harness.js";

const MADE_UP = Array.from({ length: 60 }, (_, index) => `made-${index + 1}`);
const FILES = {
  "landings.csv": [
    "stock,year,tonnes",
    ...MADE_UP.flatMap((id, n) =>
      Array.from({ length: 30 }, (_, i) => `${id},${1995 + i},${Math.round(10 * (n + 1) * (2 + Math.sin(n + i / 5)))}`),
    ),
    "made-1,1990,<b>lots</b>",
    "nobody,2000,-4",
  ],
  "stocks.csv": ["stock,area", ...MADE_UP.map((id) => `${id},87`)],
  "series.csv": [
    "stock,index,kind,year,value",
    ...["2020.25,11", "2020.75,12", "2021.25,13"].map((it) => `made-2,trawl,relative,${it}`),
    "made-2,trawl,biomass,2020,900",
  ],
};

let folder, browser, page;

before(async () => {
  folder = await mkdtemp(`${tmpdir()}/catchflow-report-`);
  for (const [name, lines] of Object.entries(FILES)) await writeFile(`${folder}/${name}`, lines.join("\n"));
  const files = Object.keys(FILES).map((name) => `${folder}/${name}`);
  await catchflow("run", `${ROOT}examples`, ...files, "--name", 'The "2025" edition', "--out", `${folder}/out`);
  browser = await launch();
  page = await open(browser, `file://${folder}/out/report.html`, { offline: true });
  page.setDefaultTimeout(60_000);
});

after(async () => {
  await browser?.close();
  await rm(folder, { recursive: true });
});

/** The rows of an exported file. Quoted text is left out. */
async function exported(name) {
  const text = (await readFile(`${folder}/out/${name}`, "utf8")).replace(/"(?:[^"]|"")*"/g, "");
  const [head, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(head.map((column, at) => [column, row[at]])));
}

const tableNamed = (name) => page.getByRole("group", { name, exact: true });
const percent = (share) => `${Math.round(100 * share)}%`;
const top = () => page.evaluate(() => scrollY);

async function downloaded(label) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: label }).click(),
  ]);
  const lines = (await readFile(await download.path(), "utf8")).trim().split("\n");
  return lines.map((line) => line.split(","));
}

test("the map leads to an area, whose page opens at its top", async () => {
  const map = page.getByRole("group", { name: "Map of the share overfished" });
  await map.waitFor();
  assert.equal(await map.locator(".boundary").count(), 2);
  assert.equal(await map.getByRole("link").count(), 4);
  await map.getByRole("link", { name: /^87 .* \d+% overfished \(\d+% to \d+%\)$/ }).click();
  await page.getByRole("heading", { level: 1, name: /^87/ }).waitFor();
  assert.equal(await top(), 0);

  await visit(page, "#/", "Status of stocks");
  await tableNamed("Shares by area").getByRole("link", { name: /^27/ }).click();
  await page.getByRole("heading", { level: 1, name: /^27/ }).waitFor();
  assert.equal(await top(), 0);

  await visit(page, "#/ecosystems", "Ecosystems");
  await page.getByRole("link", { name: /^71 .* bore \d+% of its limit/ }).click();
  await page.getByRole("heading", { level: 1, name: /^71/ }).waitFor();
});

test("an earlier year's stocks have that year's figures, and add up to its share", async () => {
  await visit(page, "#/?area=87&year=2010", /^87/);
  const share = await page.locator(".tile.overfished strong").innerText();
  const driver = await tableNamed("Stocks that drive the share").getByRole("link").first().innerText();
  await page.getByRole("link", { name: "Stocks", exact: true }).click();
  await page.getByText("60 of 72 stocks").waitFor();
  const [head, ...rows] = await downloaded("Download as CSV");
  const of = (row, column) => Number(row[head.indexOf(column)]);

  const estimates = (await exported("estimates.csv")).filter(
    (it) => it.year === "2010" && it.method === "ensemble" && it.quantity === "bbmsy",
  );
  const landings = (await exported("landings.csv")).filter((it) => it.year >= 2008 && it.year <= 2010);
  assert.equal(rows.length, 60);
  for (const row of rows) {
    const estimate = estimates.find((it) => it.stock === row[0]);
    for (const level of ["q025", "q50", "q975"]) assert.ok(Math.abs(of(row, level) - estimate[level]) < 0.0051, row[0]);
    const mean = landings.filter((it) => it.stock === row[0]).reduce((sum, it) => sum + it.tonnes / 3, 0);
    assert.ok(Math.abs(of(row, "tonnes") / mean - 1) < 0.0051, row[0]);
  }
  const mean = rows.reduce((sum, row) => sum + of(row, "p_overfished"), 0) / rows.length;
  assert.ok(Math.abs(100 * mean - parseInt(share)) < 0.76, `${mean} against ${share}`);
  const risk = (row) => of(row, "tonnes") * of(row, "p_overfished");
  assert.equal(driver, rows.toSorted((a, b) => risk(b) - risk(a))[0][0]);

  await page.getByRole("link", { name: "Methods", exact: true }).click();
  await page.getByText(/^87 .*: 60 stocks in 2010$/).waitFor();

  await visit(page, "#/stocks?q=cod-north&year=2021", "Stocks");
  assert.match(await page.locator("tbody").innerText(), /2021.*Overfished\s+0\.41\s+0\.30 to 0\.55.*An assessment/s);
});

test("a stock's years come out of the file as they went in", async () => {
  await visit(page, "#/stocks/cod-north", /cod/i);
  const inFile = (await exported("estimates.csv")).filter((it) => it.stock === "cod-north" && it.year);
  const shown = (await downloaded("Estimates CSV")).slice(1).filter((row) => row[3]);
  assert.ok(shown.length > 100);
  for (const [, method, quantity, year, ...levels] of shown) {
    const row = inFile.find((it) => it.method === method && it.quantity === quantity && it.year === year);
    ["q025", "q25", "q50", "q75", "q975"].forEach((level, at) => assert.ok(Math.abs(levels[at] - row[level]) < 0.0051));
  }
  assert.deepEqual(
    (await downloaded("Landings CSV")).slice(1).map((row) => [row[1], Number(row[2])]),
    (await exported("landings.csv")).filter((it) => it.stock === "cod-north").map((it) => [it.year, Number(it.tonnes)]),
  );
});

test("an area's printed report is of that area and year alone, and explains its terms and flags", async () => {
  await visit(page, "#/?area=87&year=2010", /^87/);
  const share = await page.locator(".tile.overfished strong").innerText();
  for (const format of ["A4", "Letter"]) {
    const pages = await printed(page, format);
    const text = pages.join(" ");
    assert.match(pages[0], /^Status of fish stocks 87 · Pacific, Southeast, 2010 The "2025" edition, made on/);
    assert.ok(pages[0].includes(`In 2010, an estimated ${share} of the 60 assessed stocks were overfished`));
    pages.forEach((it, at) => assert.match(it, new RegExp(`The "2025" edition.* Page ${at + 1} of ${pages.length}`)));
    assert.match(text, /Stocks, 2010 .* Sources .* for 60 stocks\. Rejected, and in no figure: 1 line/);
    assert.match(text, /MSY Maximum sustainable yield/);
    assert.match(text, /Rows rejected .*Some of the stock's rows could not be read/);
    assert.doesNotMatch(text, /cod-north|nobody|catchflow-report-|SDG|\b72\b stocks/);
  }
});

test("every flag and reason that the examples have is explained", async () => {
  await visit(page, "#/methods", "Methods and caveats");
  for (const name of ["Flag", "No estimate, because"]) {
    const meanings = await tableNamed(name).locator("td small").allInnerTexts();
    assert.ok(meanings.length > 0 && meanings.every(Boolean), await tableNamed(name).innerText());
  }
});

test("a list prints as a report, and its stocks on one page each", async () => {
  await visit(page, "#/lists/national", "List national");
  const [row] = (await exported("indicator.csv")).filter(
    (it) => !it.group && it.year === "2024" && it.basis === "of_record",
  );
  const report = await printed(page, "A4");
  assert.ok(report[0].includes(`In 2024, ${percent(row.sustainable)} of the listed stocks that have an assessment`));
  assert.match(report.join(" "), /Kobe plot of the stocks, 2024.*SDG 14.4.1 The United Nations' indicator/);
  assert.doesNotMatch(report.join(" "), /made-\d/);

  await page.getByRole("link", { name: "Stock sheets" }).click();
  await page.getByRole("heading", { name: "Sheets of list national" }).waitFor();
  const listed = (await exported("listed-stocks.csv")).map((it) => it.stock).sort();
  for (const format of ["A4", "Letter"]) {
    const sheets = await printed(page, format);
    assert.equal(sheets.length, listed.length, format);
    listed.forEach((stock, at) =>
      assert.match(sheets[at], new RegExp(`${stock}.* Evidence .* Maximum sustainable yield`)),
    );
  }

  await visit(page, "#/stocks/cod-north", /cod/i);
  const ffmsy = await page.locator("#ffmsy").innerText();
  const [sheet, ...more] = await printed(page, "Letter");
  assert.deepEqual(more, []);
  for (const part of [ffmsy, "The record beside the estimate", "Catchflow's estimate", "Outlook", "The harvest rule"]) {
    assert.ok(sheet.includes(part), part);
  }
});

test("the table of stocks prints all its rows, and says how they were chosen", async () => {
  await visit(page, "#/stocks?area=87&q=made", "Stocks");
  const text = (await printed(page, "A4")).join(" ");
  assert.match(text, /60 of 72 stocks Search Area made 87 · Pacific, Southeast/);
  assert.deepEqual(new Set(text.match(/made-\d+/g)), new Set(MADE_UP));
  assert.equal(await page.locator("tbody tr").count(), 50);
});

test("going back restores the place in the list, and the search that belongs to the address", async () => {
  await visit(page, "#/", "Status of stocks");
  await visit(page, "#/stocks", "Stocks");
  const link = page.locator("tbody a").nth(40);
  const id = await link.innerText();
  await link.focus();
  const scroll = await top();
  assert.ok(scroll > 500);
  await link.press("Enter");
  await page.getByRole("heading", { name: "Provenance" }).waitFor();
  await page.goBack();
  await page.getByRole("heading", { level: 1, name: "Stocks" }).waitFor();
  assert.deepEqual([await top(), await page.locator(":focus").innerText()], [scroll, id]);

  await visit(page, "#/stocks?sort=stock", "Stocks");
  await page.getByLabel("Search").fill("cod");
  await page.getByText("1 of 72 stocks").waitFor();
  await page.goBack();
  await page.getByText("72 stocks", { exact: true }).waitFor();
  assert.equal(await page.getByLabel("Search").inputValue(), "");
});

test("the evidence chart has each of a year's observations, and each kind of a series", async () => {
  await visit(page, "#/stocks/made-2", "made-2");
  assert.equal(await page.getByLabel("Series").locator("option").count(), 2);
  const drawn = await page
    .getByRole("img", { name: "Observations by year" })
    .evaluate((chart) => echarts.getInstanceByDom(chart).getOption().series[0].data);
  assert.deepEqual(drawn, [
    [2020.25, 11],
    [2020.75, 12],
    [2021.25, 13],
  ]);
});

test("rejected lines can be filtered, and show their text and how to mend it, but no folder", async () => {
  await visit(page, "#/rejected?area=87", "Rejected input");
  await page.getByText("made-1,1990,<b>lots</b>").waitFor();
  assert.equal(await page.getByText("nobody,2000,-4").count(), 0);
  await page.getByLabel(/^Area/).selectOption("");
  await page.getByLabel("Cause").selectOption("negative_amount");
  await page.getByText("Send the corrected total").waitFor();
  assert.deepEqual(await page.locator("tbody code").allInnerTexts(), ["nobody,2000,-4"]);
  assert.match(await page.locator("tbody td").first().innerText(), /^landings\.csv\s+Line 1803$/);
});

test("a phone shows a stock's year and evidence, and every probability has its number", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  await visit(page, "#/stocks?q=made-60", "Stocks");
  assert.match(await page.locator("tbody").innerText(), /2024, catch alone/);
  await visit(page, "#/stocks/plaice-bay", /plaice/i);
  const chances = (await page.locator(".shares + small").innerText()).match(/\d+(?=%)/g).map(Number);
  assert.equal(chances.length, 3);
  assert.ok(Math.min(...chances) < 15);
  assert.deepEqual(page.problems, []);
});
