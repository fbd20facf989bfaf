// What the app gets in the place of something that the seal withholds, and the record of what it has asked for.
import { dirname, extname, resolve, sep } from 'node:path'
import { createStandIn, type Missing } from '../module/stand-in.js'
import { watchCalls } from '../module/watch.js'

/** Something that could have given the app data. A write gives none. */
export type Resource = 'a connection' | 'another program' | 'a worker' | 'a native addon' | 'an API of the runtime'

const askedFor = new Set<Resource>()
const unwritten = new Map<string, boolean>()
let rejections = 0
/** From when a connection fails until the app has heard of it. */
let isRejecting = false

export const withheldResources = (): Resource[] => [...askedFor]

export const hasWithheld = (): boolean => askedFor.size > 0 || unwritten.size > 0

/** `isTree` is for a copy or a move, which may be that of a folder. */
export function noteUnwritten(path: string, isTree = false): void {
  unwritten.set(resolve(path), isTree)
}

/** A new run begins with the disk as it is. */
export const forgetUnwritten = (): void => unwritten.clear()

/** Whether the app would have changed the file. An import may leave out the extension. */
export const isUnwritten = (path: string): boolean =>
  [...unwritten].some(([each, isTree]) =>
    isTree
      ? `${resolve(path)}${sep}`.startsWith(each + sep)
      : each === resolve(path) || each === resolve(path) + extname(each),
  )

/** Whether the app would have changed what the folder lists. */
export const holdsUnwritten = (folder: string): boolean =>
  [...unwritten.keys()].some((each) => dirname(each) === resolve(folder))

export const sealedAway = (name: string): Missing => ({
  name,
  reason: 'the app is sealed',
  isOwn: false,
  isFromSeal: true,
})

export function withheld(resource: Resource, name: string): object {
  const missing = sealedAway(name)
  const watch = watchCalls(missing)
  return createStandIn(missing, (method, args) => {
    if (method !== 'serve') askedFor.add(resource)
    return watch(method, args)
  })
}

/** Replaces each member that could act, unless its name is one of `harmless`. */
export function withholdAllBut(holder: object, harmless: RegExp, resource: Resource, holderName: string): void {
  const standIn = withheld(resource, holderName)
  for (const [key, { value, get }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
    const couldAct = !!get || Object(value) === value
    if (couldAct && !harmless.test(key)) replace(holder, key, Reflect.get(standIn, key))
  }
}

/** Also where the member is a getter, and without running that. */
export function replace(holder: object, key: string, value: unknown): void {
  if (!Reflect.defineProperty(holder, key, { value, writable: true })) Reflect.set(holder, key, value)
}

const MESSAGE = 'uri-for-route has sealed the app to read its routes'

export const sealError = (consequence: string): Error => new Error(`${MESSAGE}, so ${consequence}`)

/** Hands an error to `reject` a little later, as a real failure of the network would come. */
export function rejectSoon(reject: (error: Error) => void): void {
  askedFor.add('a connection')
  const error = Object.assign(sealError('it cannot connect'), { code: 'EACCES' })
  setImmediate(() => {
    rejections++
    isRejecting = true
    setImmediate(() => {
      isRejecting = false
    })
    reject(error)
  })
}

/** Whether the error, or one that it wraps, is the seal's or that of the runtime's permissions. */
export function namesSeal(error: unknown, depth = 0): boolean {
  if (!(error instanceof Error) || depth > 5) return false
  const { code, path, errors } = error as NodeJS.ErrnoException & Partial<AggregateError>
  if (code === 'ERR_ACCESS_DENIED' || error.name === 'NotCapable' || `${error.message}`.includes(MESSAGE)) return true
  if (typeof path === 'string' && isUnwritten(path)) return true
  return [error.cause, errors].flat().some((inner) => namesSeal(inner, depth + 1))
}

/**
 * Call it as a wait begins. It gives a test for what that wait rejects with. A client may reject with an error of its own
 * when its connection fails, so the first wait to fail at that moment counts too.
 */
export function watchWait(): (error: unknown) => boolean {
  const before = rejections
  return (error) => {
    const isFromSeal = namesSeal(error) || (isRejecting && rejections > before)
    isRejecting = false
    return isFromSeal
  }
}
