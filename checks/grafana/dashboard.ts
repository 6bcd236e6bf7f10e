// What a dashboard may hold, by Grafana's own types. checks/monitoring appends ours as a value of this type.
import type * as schema from "@grafana/schema";
import type * as bargauge from "./node_modules/@grafana/schema/dist/types/raw/composable/bargauge/panelcfg/x/BarGaugePanelCfg_types.gen";
import type * as stat from "./node_modules/@grafana/schema/dist/types/raw/composable/stat/panelcfg/x/StatPanelCfg_types.gen";
import type * as timeseries from "./node_modules/@grafana/schema/dist/types/raw/composable/timeseries/panelcfg/x/TimeSeriesPanelCfg_types.gen";

/** A type as JSON spells it: enums are their texts, and Grafana fills in what is left out. */
type Json<T> = T extends string ? `${T}` : T extends object ? { [K in keyof T]?: Json<T[K]> } : T;

type Panel<Type extends string, Options, Custom = never> = { type: Type } & Json<
  Omit<schema.Panel, "type" | "options" | "fieldConfig"> & {
    options: Options;
    fieldConfig: {
      defaults: Omit<schema.FieldConfig, "custom"> & { custom: Custom };
      overrides: schema.FieldConfigSource["overrides"];
    };
  }
>;

export type Dashboard = Json<Omit<schema.Dashboard, "panels">> & {
  panels: (
    | ({ type: "row" } & Json<schema.RowPanel>)
    | Panel<"bargauge", bargauge.Options>
    | Panel<"stat", stat.Options>
    | Panel<"timeseries", timeseries.Options, timeseries.FieldConfig>
  )[];
};
