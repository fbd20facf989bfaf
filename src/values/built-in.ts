/** Reads decoded text as a value, or gives `undefined`. */
export type Read = (text: string) => unknown

const INTEGER = /^-?\d+$/

const textLike =
  (pattern: RegExp): Read =>
  (text) =>
    pattern.test(text) ? text : undefined

const integerFrom =
  (least: number): Read =>
  (text) => {
    // Adding zero turns -0 into 0.
    const value = +text + 0
    return value >= least && Number.isSafeInteger(value) && INTEGER.test(text) ? value : undefined
  }

function readBool(text: string): boolean | undefined {
  if (text === 'true' || text === '1') return true
  return text === 'false' || text === '0' ? false : undefined
}

export const builtInTypes: Readonly<Record<string, Read>> = {
  Str: (text) => text,
  Int: integerFrom(-Infinity),
  PositiveInt: integerFrom(1),
  PositiveOrZeroInt: integerFrom(0),
  Num: (text) => (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) && Number.isFinite(+text) ? +text : undefined),
  BigInt: (text) => (INTEGER.test(text) ? BigInt(text) : undefined),
  Bool: readBool,
  Uuid: textLike(/^[\da-f]{8}(-[\da-f]{4}){4}[\da-f]{8}$/i),
  Slug: textLike(/^[a-z\d]+(-[a-z\d]+)*$/),
  // A day that does not exist is invalid or rolls over, and so comes back as other text.
  Date: (text) => (/^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) ? text : undefined),
}
