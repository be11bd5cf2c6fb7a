export interface Lake {
  /** The data folder. Tables are under its `lake/`. */
  readonly dataDir: string;
}
