export const MAX_SPEC_LENGTH = 2048

/** Counts a URL from its first slash on, so that the same link fits under every origin. */
export const MAX_URL_LENGTH = 65536
