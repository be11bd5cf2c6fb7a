/** Others wait their turn. */
export const MAX_QUERIES_AT_ONCE = 6;
export const QUERY_SECONDS = 60;
export const DOWNLOAD_SECONDS = 600;
/** As JSON. The server holds a result whole, and does nothing else while it writes one out. */
export const MAX_RESULT_BYTES = 32e6;
export const MAX_DOWNLOAD_BYTES = 4e9;
export const SPILL_LIMIT = '16GB';
/** How long DuckDB has to heed an interrupt. It looks for one only between batches of rows. */
export const INTERRUPT_MILLIS = 2000;
