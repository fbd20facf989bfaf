// Calls a module's own functions, for an app that exists only once one of them has run.
import { setTimeout as delay } from 'node:timers/promises'
import { attempt } from '../../../values/custom.js'
import { everyNode, parseScript } from '../../script/syntax.js'
import type { HonoApp } from '../app/entries.js'
import { siteOf } from '../compile/sites.js'
import { namedValues } from './exports.js'
import { causeOf } from './failure.js'
import { ownFrames } from './frames.js'
import type { Module } from './module.js'
import { createStandIn, isStandIn } from './stand-in.js'
import { addGap, watchCalls } from './watch.js'

/** How long to wait for an app that an async function builds. */
export const PATIENCE_MS = 2000

type Callable = (...args: unknown[]) => unknown

const isOwnFunction = (value: unknown): value is Callable => typeof value === 'function' && !isStandIn(value)

function inertArgument(): object {
  const missing = { name: 'an argument', reason: 'the command calls this function itself', isOwn: false }
  return createStandIn(missing, watchCalls(missing))
}

function invoke(value: Callable): unknown {
  const args = Array.from({ length: 4 }, inertArgument)
  const isClass = Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false
  return isClass ? Reflect.construct(value, args) : value(...args)
}

/** If the call fails, the apps that it had begun are partial. */
async function attemptCall({ recording, file }: Module, call: () => unknown): Promise<void> {
  const before = recording.built.size
  const timeout = delay(PATIENCE_MS).then(() => Promise.reject(new Error('it did not end')))
  try {
    await Promise.race([timeout, Promise.resolve().then(call)])
  } catch (error) {
    const position = ownFrames(error)[0] ?? { file, line: 1, column: 1 }
    const unfinished = [...recording.built.values()].slice(before).filter((app) => !recording.served.has(app.routes))
    for (const app of unfinished)
      addGap(app, { cause: `the function that builds the app threw (${causeOf(error)})` }, () => position)
  }
}

/** The app to which the exported `fetch`, or that of a server, passes a request. None of its handlers sees the request. */
export async function appBehindFetch(module: Module): Promise<HonoApp | undefined> {
  const { exports, recording } = module
  if (!module.program.isSealed) return undefined
  const worker = Object(exports.default)
  const handlers = recording.fetchHandlers.filter(isOwnFunction)
  if (isOwnFunction(worker.prototype?.fetch)) handlers.unshift((...args) => Object(invoke(worker)).fetch(...args))
  else if (isOwnFunction(worker.fetch)) handlers.unshift((...args) => worker.fetch(...args))

  const asked: HonoApp[] = []
  recording.onRequest = (app) => asked.push(app)
  for (const handler of handlers) {
    const request = new Request('http://localhost/')
    if (!asked.length) await attemptCall(module, () => handler(request, inertArgument(), inertArgument()))
  }
  recording.onRequest = undefined
  return asked[0]
}

/** Calls the exported function or class that builds an app, or else that mounts one, if there is just one. */
export async function callFactory(module: Module): Promise<void> {
  const functions = [...new Set(namedValues(module.exports).map(([, value]) => value))].filter(isOwnFunction)
  const sites = functions.map((value) => {
    const program = attempt(() => parseScript(`(${Function.prototype.toString.call(value)})`, 'js'))
    return program ? everyNode(program).map(siteOf) : []
  })
  const building = functions.filter((_, index) => sites[index]?.includes('builds'))
  const mounting = functions.filter((_, index) => sites[index]?.includes('mounts'))
  const [factory] =
    [building, mounting.filter((each) => !building.length || building.includes(each))].find(
      ({ length }) => length === 1,
    ) ?? []
  if (!factory || !module.program.isSealed) return
  module.recording.neededCall = true
  await attemptCall(module, () => invoke(factory))
}
