// What the hot paths ask of a string. An engine has many layouts for one: flat, sliced, joined, and each with one or two
// bytes a character. An app meets them all, and from then on it is slow to look up any property on a string. These
// functions look up none.
const { charCodeAt, indexOf, slice } = String.prototype

/** The method as a function that takes the string first. */
const detach = <Rest extends unknown[], Result>(
  method: (...rest: Rest) => Result,
): ((text: string, ...rest: Rest) => Result) => method.call.bind(method) as (text: string, ...rest: Rest) => Result

/** Keep `at` within the text, or the engine gives up its fast code for that call. */
export const codeAt = /* @__PURE__ */ detach(charCodeAt)
export const indexIn = /* @__PURE__ */ detach(indexOf)
export const sliceOf = /* @__PURE__ */ detach(slice)

// biome-ignore lint/style/useTemplate: The sum tells the engine that it has a string, and a template would cost a call.
export const lengthOf = (text: string): number => ('' + text).length
