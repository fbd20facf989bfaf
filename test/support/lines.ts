import { table } from './loose.js'

const types = { Sku: { parse: (text) => (/^S\d+$/.test(text) ? text : undefined), format: String } }

/** A table from lines such as `/a` or `POST /a`, named `r0`, `r1` and so on. */
export const tableOf = (...lines) =>
  lines.reduce(
    (routes, line, index) =>
      line instanceof RegExp
        ? routes.get(`r${index}`, line)
        : routes.add({ [`r${index}`]: line[0] === '/' ? `GET ${line}` : line }),
    table({ types }),
  )
