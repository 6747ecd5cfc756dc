// What modules may rely on in the viewer, whose classic scripts are not checked themselves.

export type Point = [x: number, y: number];
/** x0, y0, x1, y1, with y downward. */
export type Box = [number, number, number, number];
/** "#rrggbb", or a set's colour. */
export type Paint = string | [set: string, use: "solid" | "tint" | "contrast" | "ink"];

/** A mark of layout_engine/draw/scene.py, or one that the viewer adds. */
export interface Mark {
  kind: "shape" | "text" | "dot" | "image";
  key: string;
  role: string;
  sets: string[];
  elements: string[];
  box: Box;
  hint?: string;
  opacity?: number;
  fill?: Paint;
  stroke?: Paint;
  rings?: Point[][];
  open?: boolean;
  /** A line's width in diagram units, or in `pixels` at any zoom. */
  weight?: number;
  pixels?: number;
  dashed?: boolean;
  /** The opacity of the fill alone. */
  wash?: number;
  at?: Point;
  radius?: number;
  text?: string;
  size?: number;
  width?: number;
  anchor?: "start" | "middle" | "end";
  detail?: boolean;
  bold?: boolean;
  /** Degrees anticlockwise. */
  angle?: number;
  uri?: string;
  /** The note that this text is a line of. */
  note?: Note;
  /** Marks are drawn by rising `front`, then shapes before dots and text, then by rising `layer`. */
  front?: number;
  layer?: number;
  /** Never left out to keep the picture fluid. */
  fixture?: boolean;
  fade?: "in" | "out";
  /** The key of the mark that this one sits on, and travels with. */
  of?: string;
}

/** Those in no set are a group without `sets`. Data with only counts has no `elements`. */
export interface Group {
  sets: string[];
  elements: string[];
  size: number;
  omitted: boolean;
  weight: number | null;
  /** Its elements, or its weight, for each of the facts' `values`. */
  by: number[];
}

/** Its wordings, the fullest first. One that has none stands for changes that are only counted. */
export type Sentence = [
  wordings: string[],
  kind: string | null,
  set: string | null,
  changes: number,
];

export interface Note {
  at: string;
  about?: string;
  text: string;
}

/** A frame at one level of detail. */
export interface Level {
  box: Box;
  marks: Mark[];
  counted: boolean;
  /** The size of the text that must be legible, and the median of its labels. */
  type: number;
  labelType: number;
}

/** The part of the plane that is drawn, with so many pixels for a unit. */
export interface View {
  box: Box;
  scale: number;
  palette: Palette;
}

/** A frame's place in a stage's plane. */
export interface Tile {
  frame: Frame;
  box: Box;
  /** How each of the frame's levels stands there. */
  fits: import("../tiles/fitting.mjs").Fit[];
  /** Its changes are marked. */
  step?: import("../changes/step.mjs").Step;
  /** It shows the start of its step, and so no gains. */
  earlier?: boolean;
  /** Places for `notes`, of which the nearest is taken. */
  margins?: Box[];
  notes?: Note[];
  extras?(scale: number): Mark[];
}

/** Layers and clicks get a frame with the `box`, `marks` and `counted` of the level that is drawn. */
export interface Frame {
  /** The richest first. */
  levels: Level[];
  timestamp: string;
  box: Box;
  marks: Mark[];
  groups: Group[];
  /** Its cards show counts, not names. */
  counted: boolean;
  /** What changed since the frame before, in sentences. */
  news: string[];
  /** Of a key frame: what changed since the key frame before. */
  caption: Sentence[];
  /** It is one of some panels, and no point in time. */
  panel?: boolean;
  /** For each set, the elements whose value for its rule is missing. */
  missing?: Record<string, string[]>;
  /** The elements of the whole dataset at this timestamp, and those only in sets not shown. */
  total: number;
  elsewhere: number;
  /** The line that says what is left out, or "". */
  focus: string;
  description: string;
  groupOf(element: string): Group | undefined;
  members(set: string): string[];
  sizeOf(set: string): number;
  marksOf(element: string): Mark[];
}

/** `Facts` in layout_engine/export/browser/series.py. */
export interface Facts {
  keys: number[];
  keysOfColours: [title: string, entries: [text: string, paint: Paint][]][];
  notes: Note[];
  words: Partial<Record<"title" | "subtitle" | "source", string>>;
  noun: string;
  unit: string;
  weightColumn: string;
  values: [value: string, colour: string][];
  moverColour: string;
  otherSets: boolean;
  places: boolean;
  focus: string;
  description: string;
}

export interface Series {
  frames: Frame[];
  /** If not, the view has one `picture` for all timestamps, and the frames have no marks. */
  plays: boolean;
  picture: Frame | null;
  /** Of all frames together. `keys` are the indices of those that the Overview shows. */
  facts: Facts;
  /** For each level of detail. */
  legends: string[];
  /** The names stay on the server: groups and cards have sizes, but no `elements`. */
  remote: boolean;
  colours: Map<string, string>;
  elements: Set<string>;
  label(set: string): string;
  place(element: string, life: Map<string, string[]>): void;
  eventsOf(
    step: import("../changes/step.mjs").Step,
  ): Promise<import("../changes/events.mjs").SetEvent[]>;
  indexOf(timestamp: string | null, fallback: number): number;
}

export interface Style {
  colours: Record<string, string>;
  saturation: number;
  fill_opacity: number;
  dots: boolean;
  links: boolean;
  element_highlight: string;
  set_highlight: string;
}

export interface Palette {
  /** The colours of the sets that it knows, before saturation. */
  base: Map<string, string>;
  colour(set: string): string;
  css(paint: Paint, opacity?: number): string;
  shows(mark: Mark): boolean;
}

export interface State {
  tab: string;
  timestamp: string | null;
  before: string | null;
  after: string | null;
  element: string | null;
  set: string | null;
  pinnedAt: string | null;
  /** The selection's query, as the link has it. */
  selection: string | null;
  style: Style;
  /** The author's words. Null stands for those of the layout. */
  title: string | null;
  subtitle: string | null;
  source: string | null;
  notes: Note[] | null;
  [kept: string]: unknown;
}

export interface Run {
  id: string;
  dataset: string | null;
  options: Record<string, unknown> | null;
  state: string;
  revision: number;
}

export interface Tab {
  node: HTMLElement;
  /** Called on every change while the tab is open. */
  refresh(): void;
  suspend?(): void;
  /** Bring what was just pinned into view. */
  reveal?(changes: Partial<State>): void;
  /** It shows although there is no layout. */
  standsAlone?: boolean;
  /** It takes the Overview's place for this series, which has one picture. */
  draws?(series: Series): boolean;
  /** The frame that a pin's card tells of. */
  frameInFocus?(has: (frame: Frame) => unknown): Frame;
  /** For the lines round the diagrams: its own `focus` line, and whether it marks steps. */
  notes?(): { focus?: string; skipped?: string; steps?: boolean };
  /** A column of its own that has room for the viewer's `dock`. */
  shelf?: HTMLElement;
  stage?: Stage;
}

export interface Stage {
  viewer: Viewer;
  surface: HTMLElement;
  /** It stands in a panel, outside the viewer's tabs. */
  embedded?: boolean;
  pointAt(event: MouseEvent): Point;
  glow(shapesOf: ((frame: Frame) => Mark[]) | null): void;
}

export interface Wish {
  set: string;
  relation: "left of" | "right of" | "above" | "below";
  other: string;
  /** As `place` takes it. */
  text: string;
}

/** Answers about names, of the whole data. */
export interface Directory {
  sets: string[];
  timestamps: string[];
  colours: Map<string, string>;
  ready(): Promise<unknown>;
  sizeOf(set: string, timestamp: string): number;
  search(text: string, most: number): Promise<{ names: string[]; total: number }>;
  life(name: string): Promise<Map<string, string[]> | null>;
  names(
    clauses: import("../../cohorts/types.js").Clause[],
    page: { filter: string; offset: number; most: number },
  ): Promise<{ names: string[]; total: number }>;
}

export interface Click {
  mark: Mark;
  frame: Frame;
  event: MouseEvent;
}

export interface Viewer {
  root: HTMLElement;
  /** The column for cards and panels. It shows when it has a child that is not hidden. */
  dock: HTMLElement;
  /** A place for small buttons, beside the search box. */
  tools: HTMLElement;
  state: State;
  series: Series;
  palette: Palette;
  /** The app's current run, even before it has a layout. */
  run: Run | null;
  /** The page around the viewer scrolls, and keeps the plain wheel. */
  scrolls: boolean;
  /** What the exported page holds besides the series. */
  saved: Record<string, unknown>;
  /** Hear of each change of state, and with no changes of another series or run. */
  listeners: ((changes: Partial<State>) => void)[];
  /** Asked in turn about a click on a mark. True means that the click needs no other answer. */
  clicks: ((click: Click) => boolean)[];
  /** Extra marks over every frame, in its coordinates. `scale` is pixels for a unit. */
  layers: ((frame: Frame, scale: number, shown: Mark[]) => Mark[])[];
  cohort: {
    names(): string[];
    select(names: string[]): void;
    ask(query: import("../../cohorts/types.js").Query): void;
  } | null;
  directory: Directory | null;
  lives: import("../cards/lives.mjs").Lives;
  pointing: {
    find(stage: Stage, event: MouseEvent): { mark?: Mark; frame?: Frame };
    say(text: string, event?: MouseEvent): void;
  };
  /** It is in another's page, and takes none of that page's gestures and keys. */
  guest: boolean;
  /** Notes, title and source can be written. */
  editable: boolean;
  parts: { letters: boolean; captions: boolean; legend: boolean };
  /** Where it is set, a set can be placed by hand. */
  onWish: ((wish: Wish) => void) | null;
  /** Those of the state, or else of the layout. */
  readonly notes: Note[];
  readonly mode: Tab | undefined;
  addNote(note: Note): void;
  show(series: Series): void;
  /** The open tab: that of the state, unless this series has no use for it. */
  readonly tab: string;
  addTab(name: string, tab: Tab): void;
  /** The tabs that have something to show of this series. */
  offers(tab: string): boolean;
  /** Keep a key of the state, a string or null, in the link and in a Dash store. */
  keep(key: string, places: { parameter: string; store?: string }): void;
  update(changes: Partial<State>): void;
  pin(changes: Partial<State>): void;
  redraw(): void;
  /** The frame that the open tab tells of, among those that `has` something. */
  frameInFocus(has: (frame: Frame) => unknown): Frame;
  /** The pinned and the selected names. */
  highlighted(): string[];
}

type Child = Node | string | number | false | null | undefined;
type Attributes = Record<string, unknown>;

export interface Classic {
  html<K extends keyof HTMLElementTagNameMap>(
    tag: K,
    attributes?: Attributes,
    ...children: (Child | Child[])[]
  ): HTMLElementTagNameMap[K];
  svg<K extends keyof SVGElementTagNameMap>(
    tag: K,
    attributes?: Attributes,
    ...children: (Child | Child[])[]
  ): SVGElementTagNameMap[K];
  centre(box: Box): Point;
  sides(box: Box): Point;
  hull(boxes: Box[]): Box;
  grown(box: Box, by: number): Box;
  shifted(box: Box, dx: number, dy: number): Box;
  meet(a: Box, b: Box): boolean;
  holds(box: Box, point: Point): boolean;
  moved(mark: Mark, dx: number, dy: number): Mark;
  boxed(mark: Partial<Mark>): Mark;
  halo(mark: Mark, role: string, scale: number, looks: Partial<Mark>): Mark;
  legible(mark: Mark, scale: number): boolean;
  marksOf(marks: Mark[], element: string): Mark[];
  counted(number: number, noun: string): string;
  /** The app's one viewer. */
  viewer: Viewer;
  [other: string]: any;
}
