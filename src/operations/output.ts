/** Exit statuses, from best to worst. */
export const Status = {
  result: 0,
  /** Also findings, for `check` and `test`. */
  nothing: 1,
  /** Bad input, or a limit reached. */
  refused: 2,
} as const;
