/** A request that the API turns down with 400. */
export class BadRequest extends Error {}

export interface Api {
  answer(query: URLSearchParams): Promise<string>;
  /** The API's own shape for an error. */
  errorBody(status: number, message: string): string;
}

/** Whether the source has nothing, for now, at a New York wall-clock time. */
export type IsWithheld = (wallClock: string) => boolean;
