// What the parts of the Export dialog share.

/** `Wish` in dashboard/export/wish.py. */
export type Wish = Record<string, unknown>;

/** `Preview` in dashboard/export/files.py. */
export interface Preview {
  svg?: string;
  pages?: number;
  html?: string;
  rows?: string[][];
  name?: string;
  note?: string;
  error?: string;
}

/** `Choices` in dashboard/export/choices.py. */
export interface Choices {
  tables: string[];
  charts: string[];
  fonts: string[];
  noun: string;
}

/** A tab of the dialog. Its wishes are read from its fields at the moment of asking. */
export interface Pane {
  title: string;
  node: HTMLElement;
  /** Whether the run on the screen has anything for it. */
  offered(): boolean;
  /** Follow the screen. The choices come a little later than the dialog. */
  follow(choices: Choices | null, opening: boolean): void;
  preview(): Wish;
  /** Each button's label and wish, the main one first. */
  downloads(): [label: string, wish: () => Wish][];
  /** The width of the preview's frame, or words under the preview. */
  shown?(preview: Preview): { frame?: number; caption?: string };
  /** Change a choice that the user has left open, if the preview shows that another is better. */
  adapt?(preview: Preview): boolean;
  /** Buttons that mend what was refused or left out. */
  remedies?(preview: Preview): [label: string, apply: () => void][];
}
