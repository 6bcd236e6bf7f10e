// The JSON of the API, as far as the pages read it. The Avro definitions document each field.

type StatusClass = "overfished" | "maximally_sustainably_fished" | "underfished" | "unassessed";
type Quantiles = { q025: number; q25: number; q50: number; q75: number; q975: number };
type Shares = { overfished: number; maximallySustainablyFished: number; underfished: number };
type Flag = { code: string; message: string; years: number[] };

interface Headline {
  stock: string;
  revision: number;
  name: string | null;
  species: string | null;
  area: string | null;
  year: number | null;
  method: string | null;
  evidence: string;
  status: StatusClass;
  bbmsy: Quantiles | null;
  reason: string | null;
  ofRecord: Assessment | null;
  tier: number | null;
  lists: { list: string; group: string }[];
}

interface Assessment extends Record<`${"bbmsy" | "ffmsy"}${"" | "_low" | "_high"}` | "msy" | "tier", number | null> {
  year: number;
  source: string;
  class: StatusClass | null;
  note: string | null;
}

interface Indicator
  extends
    Record<Exclude<StatusClass, "unassessed"> | `tier_${1 | 2 | 3}` | "carried" | "entered" | "left", number>,
    Record<`sustainable${"" | "_q025" | "_q975" | "_by_landings"}` | "coverage", number | null>,
    Record<`change${"" | "_from_class" | "_from_entry_exit"}`, number | null> {
  list: string;
  group: string;
  year: number;
  basis: "of_record" | "estimated";
  stocks: number;
  known: number;
}

interface Brief extends Headline {
  probabilities: Pick<Shares, "overfished"> | null;
  /** The median. Only a stock in a chosen year has it. */
  ffmsy?: number | null;
  tonnes: number | null;
  flagCodes: string[];
}

interface AnnualCatch {
  year: number;
  tonnes: number | null;
  discardedTonnes: number | null;
  state: string;
  provisional: boolean;
}

interface MethodResult {
  method: string;
  version: string;
  seed: string;
  reason: string | null;
  detail: string;
  evidence: string;
  years: { year: number; bbmsy: Quantiles; ffmsy: Quantiles | null }[];
  parameters: Record<string, Quantiles>;
  priors: { name: string; distribution: string; min: number; max: number; source: string }[];
  flags: Flag[];
}

interface Recipe {
  methods: string[];
  withIndex: string[];
  seed: number;
  overfishedBelow: number;
  underfishedAbove: number;
  model: string;
}

type Advice = { year: number | null; tonnes: number | null; reason: string | null; detail: string };

interface StockProjection {
  policy: string;
  detail: string;
  years: { year: number; bbmsy: Quantiles; overfished: number }[];
  yearsToRebuild: number[];
}

interface StockStatus extends Headline {
  probabilities: Shares | null;
  advice: Advice | null;
  projections: StockProjection[];
  areaName: string | null;
  ffmsy: Quantiles | null;
  overfishing: number | null;
  msy: Quantiles | null;
  detail: string;
  flags: Flag[];
  landings: AnnualCatch[];
  series: { index: string; kind: string; year: number; value: number; cv: number | null; superseded: boolean }[];
  assessments: Assessment[];
  estimates: MethodResult[];
  provenance: { inputHash: string; assessedAt: string; recipe: Recipe };
}

/** A revision of a stock, or its change since an earlier export. */
interface Change {
  stock: string;
  revision?: number;
  assessedAt?: string;
  year: number | null;
  status: StatusClass | null;
  previousStatus: StatusClass | null;
  bbmsy?: Quantiles | null;
  median?: number | null;
  previousMedian: number | null;
  causes: string[];
  detail: string;
  inputs?: InputChange[];
  unlistedInputs?: number;
  effects?: CauseEffect[];
  interaction?: CauseEffect | null;
}

type CauseEffect = { cause: string; median: number | null; overfished: number | null };

interface InputChange {
  kind: string;
  name: string;
  year: number | null;
  column: string;
  previous: string | null;
  value: string | null;
}

/** The leading share of a list or an area, in an earlier export and now. */
interface ChangedShare {
  scope: string;
  name: string;
  group: string;
  basis: string;
  share: string;
  previousYear: number | null;
  year: number | null;
  previous: number | null;
  value: number | null;
  inPreviousYear: number | null;
}

interface AreaYear {
  year: number;
  stocks: number;
  unassessed: number;
  byCount: Shares | null;
  byLandings: Shares | null;
  recentTonnes: number | null;
  assessedTonnes: number | null;
  overfishedQ025?: number | null;
  overfishedQ975?: number | null;
}

type AreaSummary = { area: string; name: string | null; years: AreaYear[] };
type RejectedLine = {
  source: string;
  line: number;
  cause: string;
  reason: string;
  rejectedAt: string;
  stock: string | null;
  year: number | null;
  excerpt: string;
};
type StockWithHistory = { status: StockStatus; revisions: Change[]; changes?: Change[] };

interface EcosystemYear {
  scope: string;
  division: string;
  area: string;
  year: number;
  name: string | null;
  ecotype: string | null;
  coverage: { areas: number; withProduction: number; withCatch: number; withBoth: number };
  provisional: boolean;
  reason: string | null;
  detail: string;
  quantities: Record<string, Quantiles | undefined>;
  dominantTaxon: string | null;
  flags: Flag[];
}

type PackedYears = { stock: string; revision: number; evidence: string; steps: string };

/** Each area's rings, as longitudes and latitudes in turn. */
type Boundaries = Record<string, number[][]>;

/** Where the views get their data: the running service, or the report's own file. */
interface Source {
  live: boolean;
  edition: { name: string | null; madeAt: string } | null;
  since: { name: string; unchanged: number; changes: Change[]; shares: ChangedShare[] } | null;
  stocks(): Promise<Brief[]>;
  stock(id: string): Promise<StockWithHistory | null>;
  years(): Promise<Map<string, PackedYears>>;
  boundaries(): Promise<Boundaries>;
  areas(): Promise<AreaSummary[]>;
  indicators(): Promise<Indicator[]>;
  revisions(): Promise<Change[]>;
  rejected(): Promise<{ lines: RejectedLine[]; count: number }>;
  /** The latest year of each. */
  ecosystems(): Promise<EcosystemYear[]>;
  ecosystem(latest: EcosystemYear): Promise<EcosystemYear[]>;
}

/** The chosen area, or "" for all, and the chosen year, with what lies inside them. Stocks are at their headline. */
interface Scope {
  area: string;
  year: number | null;
  label: string;
  everyArea: AreaSummary[];
  areas: AreaSummary[];
  everyStock: Brief[];
  stocks: Brief[];
  ids: Set<string>;
}

/** What a printed report says of itself. The heading is the one that its title replaces. */
interface Handout {
  heading: Child;
  title: string;
  scope: string;
  summary: (string | false)[];
  stocks: Brief[];
  recipe: Recipe | undefined;
  rejected: number;
  chosen: { area: string; year: number | null };
}

type Route = { view: string; id: string; query: URLSearchParams };
type Child = Node | string | number | null | undefined | false | Child[];
type Page = { title: string; content: Child };
type View = (source: Source, route: Route) => Promise<Page>;
type Column<T> = { head: Child; cell: (row: T) => Child; kind?: string; sorted?: string };

/** An ECharts option for a given width, and the lines of the tooltip at a data index. */
type Plot = { option: (width: number) => object; tip: (index: number) => string[]; trigger?: "item" };

interface EChart {
  setOption(option: object, replace: boolean): void;
  resize(size?: { width: number | "auto" }): void;
  getWidth(): number;
  dispose(): void;
}

/** What Assets.java puts before the script: each method's description, each kind of series' label and unit, and the version. */
declare const CATALOGUE: {
  methods: Record<string, string>;
  series: Record<string, [string, string]>;
  release: string | null;
};

declare const echarts: { init(element: Element, theme: null, options: object): EChart };
