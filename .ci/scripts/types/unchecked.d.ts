// What the scripts that tsconfig.json excludes, and the two libraries, offer to the checked ones.
// `noResolve` there makes an import of an excluded script find its declaration here.

declare var Plotly: any;
declare var dash_clientside: object;

/** A chart's element. charts.js keeps its own state in `lab`, and Plotly adds the rest. */
type Plot = HTMLElement & {
  lab: any;
  data: any[];
  layout: any;
  _fullLayout: any;
  on(name: string, listener: (event: any) => unknown): void;
  emit(name: string): void;
};

declare module "*/00-lab.js" {
  export const commands: Record<string, (element: HTMLElement, event: MouseEvent) => unknown>;
  export function emit<Name extends keyof LabEvents>(name: Name, detail?: LabEvents[Name]): void;
  export function on<Name extends keyof LabEvents>(name: Name, listener: (detail: LabEvents[Name]) => unknown): void;
  export function listen<Type extends keyof DocumentEventMap, Target extends Element = HTMLElement>(
    type: Type,
    selector: string,
    listener: (element: Target, event: DocumentEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  export function newElement<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties?: Partial<HTMLElementTagNameMap[Tag]>,
    ...children: (Node | string)[]
  ): HTMLElementTagNameMap[Tag];
  export function say(text: string, options?: { stays?: boolean; lasts?: number }): void;
}

declare module "*/morph.js" {
  export function morph(element: Element, html: string): void;
}

declare module "*/scenario.js" {
  export const state: { path: string; query: string };
  export function act(action: LabAction): void;
  export function refresh(): void;
  export function isWaiting(): boolean;
  export function isBusy(): boolean;
  export function settled(): Promise<void>;
  /** Waits for the server to take every action. If it cannot, says `refusal` and gives false. */
  export function upToDate(refusal: string): Promise<boolean>;
}

declare module "*/router.js" {
  export function scenarioLink(): string;
  /** Opens a page as a new entry in the browser's history. */
  export function go(path: string, query: string, actions?: LabAction[]): void;
}

declare module "*/jobs.js" {
  export function isRunning(): boolean;
  export function start(tool: string, query: string): void;
}

declare module "*/01-series.js" {
  export function toNumber(x: string | number): number;
  export function xAt(trace: object, index: number): number;
  export function escape(text: string): string;
  export function unescape(text: string): string;
}

declare module "*/charts.js" {
  export const CONFIG: object;
  export function show(figures: Record<string, string | object>): void;
  export function figureFor(
    plot: HTMLElement,
    width: number,
    height: number,
    fontSize?: number,
  ): { data: any[]; layout: any; meta: any; legend?: SVGGElement | null };
  export function redraw(plot: HTMLElement): void;
  export function plotBeside(element: Element): Plot;
}
