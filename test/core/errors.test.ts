import { RouteError } from 'uri-for-route'
import { expect, test } from 'vitest'
import { bundle } from '../../bench/speed/size.js'

test('an error from another copy of the package is a RouteError', async () => {
  const { code } = bundle("export { RouteError } from 'uri-for-route'")
  const copy = await import(`data:text/javascript,${encodeURIComponent(code)}`)
  expect(copy.RouteError).not.toBe(RouteError)
  expect(new copy.RouteError('limit', '')).toBeInstanceOf(RouteError)
  expect(new RouteError('limit', '')).toBeInstanceOf(copy.RouteError)
  expect([new Error(), { name: 'RouteError' }, null, 'a'].some((value) => value instanceof RouteError)).toBe(false)
})

test('a subclass claims only its own errors', () => {
  class LinkError extends RouteError {}
  expect(new LinkError('limit', '')).toBeInstanceOf(LinkError)
  expect(new LinkError('limit', '')).toBeInstanceOf(RouteError)
  expect(new RouteError('limit', '')).not.toBeInstanceOf(LinkError)
})
