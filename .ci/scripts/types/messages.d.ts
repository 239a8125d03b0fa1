// What passes between the scripts and the server, and from one script to another as an event.

/** As in callbacks/actions.py. Actions with the same `step` are undone together. */
interface LabAction {
  do: string;
  name?: string;
  value?: string;
  step?: symbol | null;
}

/** One request, as in callbacks/updates.py. Listeners add to `request` as it is sent. */
interface LabFlight {
  id: number;
  taken: { action: LabAction; step: symbol | null }[];
  /** The query that the actions were applied to. */
  from: string;
  request: { previous?: string; continues?: boolean; presenting?: boolean; stills?: boolean };
  response: {
    moved?: boolean;
    previous: string;
    public_query?: string;
    notice?: string;
    basis?: SearchBasis;
    stills?: Record<string, string>;
  };
}

/** As `search_result` in layouts/screen/tools.py. */
interface SearchResult {
  html: string;
  figures: Record<string, object>;
  inputs: string;
  choices: string;
  proposes: string;
  searchedFrom: string;
}

/** As `search_basis`, likewise. */
interface SearchBasis {
  inputs: Record<string, string>;
  settings: string;
}

/** What each event hands to its listeners. */
interface LabEvents {
  /** The page's scripts have run. */
  loaded: { isBusy(): boolean; settled(): Promise<void> };
  /** plotly.js has loaded. */
  plotly: null;
  opening: null;
  sending: LabFlight;
  painted: LabFlight & { figures: Record<string, string> };
  drawn: Plot;
  timelineDrawn: HTMLElement;
  presenting: null;
  "job-done": { tool: string; result: SearchResult };
  "job-lost": null;
  found: null;
  /** Another tab has changed the collected briefing. */
  collected: null;
}
