import { fail } from '../errors.js'
import { typeTaken } from '../sentences.js'
import { builtInTypes, type Read } from './built-in.js'

/** The part of the Standard Schema interface (standardschema.dev) that is used here. */
export interface StandardSchema<Value = unknown> {
  readonly '~standard': {
    readonly validate: (input: unknown) => unknown
    readonly types?: { readonly output: Value } | undefined
  }
}

/** A param type of your own. `parse` and a schema get decoded text; `format` gives it. */
export type ParamType<Value = unknown> =
  | { parse(text: string): Value | undefined; format(value: Value): string }
  | { readonly schema: StandardSchema<Value>; format(value: Value): string }
  | StandardSchema<Value>

export type CustomTypes = Readonly<Record<string, ParamType>>

/** One member of a union. Without `format`, a value is written as `String` writes it. */
export interface Member {
  readonly read: Read
  readonly format?: ((value: unknown) => unknown) | undefined
}

type AnyForm = Partial<StandardSchema & { schema: StandardSchema; parse: Read; format: Read; async: boolean }>

/** Gives what `run` gives, or `undefined` if it throws: the user's code refuses a value either way. */
export function attempt<Result>(run: () => Result): Result | undefined {
  try {
    return run()
  } catch {
    return undefined
  }
}

const ZOD_MET_A_PROMISE = /^(Encountered Promise during|Async\w* \w+ encountered during|Synchronous parse encountered)/

/** Zod gives a promise for an async step, but also for a step that throws. Its own `safeParse` tells the two apart. */
function throwsOfItself(schema: object, text: string): boolean {
  try {
    ;(schema as { safeParse?: Read }).safeParse?.(text)
    return false
  } catch (error) {
    return !(error instanceof Error && ZOD_MET_A_PROMISE.test(error.message))
  }
}

export function customMember(name: string, definition: ParamType): Member {
  const type = Object(definition) as AnyForm
  // A zod schema has a `parse` and a `format` of its own, which mean something else.
  const isSchema = '~standard' in type
  const schema = type.schema ?? type
  const standard = schema['~standard']
  if (!isSchema && !(type.format && (standard || type.parse))) {
    fail('bad-spec', `the type ${name} needs { parse, format }, { schema, format } or a schema`)
  }
  return {
    format: isSchema ? undefined : (value) => type.format?.(value as string),
    read(text) {
      const result = attempt(() => (standard ? standard.validate(text) : type.parse?.(text)))
      if (result instanceof Promise) {
        result.catch(() => {})
        if (standard && throwsOfItself(schema, text)) return undefined
        fail('bad-spec', `the type ${name} cannot be async`)
      }
      if (!standard) return result
      const outcome = result as { issues?: unknown; value?: unknown } | undefined
      return outcome?.issues ? undefined : outcome?.value
    },
  }
}

export function joinTypes(ours: CustomTypes, theirs: CustomTypes): CustomTypes {
  for (const [name, type] of Object.entries(theirs)) {
    if (Object.hasOwn(builtInTypes, name) || (Object.hasOwn(ours, name) && ours[name] !== type)) {
      fail('duplicate-name', typeTaken(name))
    }
    // A trial read, so that most async types fail here and not in a request.
    customMember(name, type).read('1')
  }
  return { ...ours, ...theirs }
}
