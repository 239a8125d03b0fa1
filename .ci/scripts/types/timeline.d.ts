// What the scripts in assets/timeline/ share.

/** A day, and the level in force from that day. */
type Step = [number, number];

/** The limits of a list of steps, as in layouts/screen/timelines.py. */
interface StepLimits {
  most: number;
  lastDay: number;
  low: number;
  high: number;
  /** The level before the first step. */
  before: number;
  /** The day on which the last step stops acting. */
  until: number;
  /** The level that a new phase is given. */
  fresh: number;
}

/** The days from one step to the next. `index` is -1 before the first step. */
interface Stretch {
  index: number;
  from: number;
  to: number;
  level: number;
}

type LaneName = "phases" | "spread";

/** What a timeline can change, by name in links. */
interface TimelineValues {
  phases: Step[];
  spread: Step[];
  trigger_on: number | null;
  shield_from: number;
  shield_days: number;
  vaccine_day: number | null;
}

interface TimelineData {
  editable: boolean;
  start: string;
  values: TimelineValues;
  lanes: Record<LaneName, StepLimits>;
  limits: Record<"trigger_on" | "shield_from" | "shield_days" | "vaccine_day", [number, number]>;
  beds: number;
  triggerLevel: number;
  rollOutDays: number;
  cautionEvery: number;
  models: { label: string; colour: string; triggered: [number, number][]; caution: number[] }[];
}

interface Row {
  top: number;
  height: number;
}

/** Turns days, levels and patients into pixels from the timeline's top left corner, and back. */
interface TimelineScale {
  left: number;
  right: number;
  height: number;
  chartTop: number;
  chartBottom: number;
  rows: Record<LaneName | "triggered" | "shielding" | "vaccine", Row>;
  x(day: number): number;
  dayAt(x: number): number;
  y(lane: LaneName, level: number): number;
  levelAt(lane: LaneName, y: number): number;
  patientsY(patients: number): number;
  patientsAt(y: number): number;
  date(day: number): string;
}

interface TimelineView {
  data: TimelineData;
  values: TimelineValues;
  scale: TimelineScale;
  lanes: LaneName[];
}

/** One number that the reader can move, by pointer or by key. */
interface TimelineHandle {
  name: string;
  label: string;
  look: string;
  upright: boolean;
  x: number;
  y: number;
  value: number;
  min: number;
  max: number;
  /** What an arrow, Shift with an arrow, and a page key add. */
  strides: [number, number, number];
  text: string;
  phase?: { lane: LaneName; index: number };
  valueAt(x: number, y: number): number;
  movedTo(value: number): Partial<TimelineValues>;
  removed(): Partial<TimelineValues>;
}

/** Given where the pointer went down and where it is now, what has changed. */
type TimelineGesture = (from: [number, number], to: [number, number]) => Partial<TimelineValues>;

interface TimelineDrag {
  timeline: HTMLElement;
  pointer: number;
  from: [number, number];
  upright: boolean;
  gesture: TimelineGesture;
  step: symbol;
  before: TimelineValues;
  moved: boolean;
  /** Lets go of whatever was held still for the drag. */
  release(): void;
}
