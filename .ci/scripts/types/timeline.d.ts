// What the scripts in assets/timeline/ share. The data is that of layouts/content/timeline.py.

/** A day, and the level in force from that day. */
type Step = [number, number];

interface RowLimits {
  /** How many spells, or steps, there is room for. */
  most: number;
  /** The latest end. */
  until: number;
}

interface StepLimits extends RowLimits {
  low: number;
  high: number;
  /** The level of a day that no bar covers. */
  before: number;
  /** The level that a new bar is given. */
  fresh: number;
}

/** From its first day, up to the day before its end. */
interface Bar {
  first: number;
  end: number;
  level: number | null;
  /** The days after the vaccine at which it ends, if it is tied to the vaccine. */
  after: number | null;
  model?: string;
}

interface BaseRow {
  name: string;
  label: string;
  title: string;
  colour: string;
  bars: Bar[];
}

type EditedRow = BaseRow & ({ kind: "measure"; limits: RowLimits } | { kind: "phases" | "spread"; limits: StepLimits });
type Row = EditedRow | (BaseRow & { kind: "trigger"; limits: null });

interface Timeline {
  start: string;
  rows: Row[];
  vaccine_day: number | null;
  vaccine_limits: [number, number];
  has_shield_days: boolean;
  editable: boolean;
}

/** New bars for one row, or a new day for the vaccine. */
type TimelineEdit = { row: EditedRow; bars: Bar[] } | { vaccine: number };

/** A bar, by its row's name and its place in that row. */
interface ChosenBar {
  row: string;
  index: number;
}

/** Turns days and rows into pixels from the timeline's top left corner, and back. */
interface TimelineScale {
  left: number;
  right: number;
  /** The height of a row. */
  pitch: number;
  font: number;
  x(day: number): number;
  dayAt(x: number): number;
}

interface TimelineView {
  plan: Timeline;
  scale: TimelineScale;
  /** Where the chart's axis of dates is, above the rows. */
  axisY: number;
}

/** One day that the reader can move, by pointer or by key. */
interface TimelineHandle {
  name: string;
  label: string;
  part: "first" | "end" | "whole" | "vaccine";
  of?: ChosenBar;
  tied?: boolean;
  x: number;
  y: number;
  /** For a whole bar. */
  width?: number;
  value: number;
  min: number;
  max: number;
  text: string;
  movedTo(value: number): TimelineEdit;
}
