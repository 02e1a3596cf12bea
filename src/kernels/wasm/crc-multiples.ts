export const KNOWN_LAGS: Readonly<Record<string, readonly number[]>> = {};
