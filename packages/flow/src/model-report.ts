// Aliases rather than interfaces, so that a report counts as JSON.

export type Scores = { accuracy: number; precision: number; recall: number; f1: number };

/** How a model did on the rows held back from it. It is `report` in a TrainModel task's result. */
export type ModelReport = {
  classes: string[];
  trainRows: number;
  testRows: number;
  testFrom: string;
  scores: Scores;
  /** Always saying the class that was commonest in training. */
  baseline: { class: string; scores: Scores };
  /** Rows by actual class, and then by predicted class. */
  confusion: number[][];
  importance: { feature: string; share: number }[];
};
