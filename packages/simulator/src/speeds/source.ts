/** A row as Socrata sends it: every value is text, and nulls are left out. */
export type Reading = Record<string, string> & { data_as_of: string };

export interface SpeedSource {
  /** The dates that may have readings, oldest first. */
  dates(): string[];
  /** Always in the same order. */
  readingsOn(date: string): Promise<Reading[]>;
}

export const COLUMNS = [
  'id',
  'speed',
  'travel_time',
  'status',
  'data_as_of',
  'link_id',
  'link_points',
  'encoded_poly_line',
  'encoded_poly_line_lvls',
  'owner',
  'transcom_id',
  'borough',
  'link_name',
];
