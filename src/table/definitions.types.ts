// The twin of declare.ts, for `add`: the routes that its definitions add, and what is wrong with them.
import type { OneOf, Opaque, Unless } from '../problem.types.js'
import type * as say from '../sentences.js'
import type { TranslationProblems, Translations } from '../spec/addresses.types.js'
import type { Parse, SentenceOf } from '../spec/parse.types.js'
import type { Route } from '../spec/route.types.js'
import type {
  Declared,
  GoodLenient,
  GoodQuery,
  GoodTranslations,
  GoodWas,
  NameProblem,
  QueryOption,
  RouteOptions,
  WasOption,
} from './declare.types.js'

type Method = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS' | 'ANY'

type AreMethods<List> = List extends Method
  ? true
  : List extends `${Method},${infer Rest}`
    ? AreMethods<Rest>
    : string extends List
      ? true
      : false

export type Definitions = Readonly<
  Record<string, string | (RouteOptions<QueryOption, WasOption> & { readonly route: string | Translations })>
>

// biome-ignore format: one case a line
type LineProblem<Line, Types> =
  Line extends `${infer Methods} ${infer Spec}`
    ? AreMethods<Methods> extends false ? typeof say.badMethods :
      Spec extends ` ${string}` ? typeof say.badMethods :
      SentenceOf<Parse<Spec, keyof Types>> :
  string extends Line ? never :
  typeof say.badMethods

type SpecIn<Line> = Line extends `${string} ${infer Spec}` ? Spec : string
type MethodsIn<Line> = Line extends `${infer Methods} ${string}` ? Methods : never

/** A line, or a map of lines, as a verb would take it. */
type SpecOf<Lines> = Lines extends string ? SpecIn<Lines> : { [Key in keyof Lines]: SpecIn<Lines[Key]> }

type Mixed<Lines, Key extends keyof Lines = keyof Lines> = Key extends unknown
  ? [MethodsIn<Lines[keyof Lines]>] extends [MethodsIn<Lines[Key]>]
    ? never
    : Key
  : never

/** For each locale, its sentence or `never`. */
// biome-ignore format: one case a line
type LinesProblems<Lines, Types> =
  [LineProblem<Lines[keyof Lines], Types>] extends [never]
    ? [Mixed<Lines>] extends [never]
      ? TranslationProblems<SpecOf<Lines>, Types>
      : { [Key in keyof Lines]: Key extends OneOf<Mixed<Lines>> ? typeof say.mixedMethods : never }
    : { [Key in keyof Lines]: LineProblem<Lines[Key], Types> }

type GoodLines<Lines, Types> = Lines extends string
  ? Unless<LineProblem<Lines, Types>, Lines>
  : GoodTranslations<Lines, LinesProblems<Lines, Types>>

// biome-ignore format: one case a line
type GoodDefinition<Definition, Types> =
  Definition extends string ? Unless<LineProblem<Definition, Types>, Definition> :
  Definition extends { route: infer Line }
    ? {
        [Key in keyof Definition]:
          Key extends 'route' ? GoodLines<Line, Types> :
          Key extends 'query' ? GoodQuery<Definition[Key], SpecOf<Line>, Types> :
          Key extends 'was' ? GoodWas<Definition[Key], SpecOf<Line>, Types> :
          Key extends 'lenient' ? GoodLenient<Definition[Key], Option<Definition, 'query'>> :
          Key extends 'headers' ? Definition[Key] :
          'a definition takes only route, query, lenient, headers and was'
      } :
  Definition

type KeyText<Key> = `${Key & (string | number)}`

type DefinitionFaults<Definition, Types> = Definition extends string
  ? LineProblem<Definition, Types>
  : Definition extends GoodDefinition<Definition, Types>
    ? never
    : true

export type GoodDefinitions<Given, Names, Types> = [
  | DefinitionFaults<Given[keyof Given], Types>
  | Extract<keyof Given, (string extends Names ? never : Names) | `/${string}`>,
] extends [never]
  ? Given
  : Opaque<{ [Key in keyof Given]: Unless<NameProblem<KeyText<Key>, Names>, GoodDefinition<Given[Key], Types>> }>

type Option<Definition, Key extends string> = Definition extends Record<Key, infer Value> ? Value : undefined

// biome-ignore format: one case a line
type Defined<Name extends string, Definition> =
  Definition extends `${string} ${infer Spec}` ? Route<Name, Spec> :
  Definition extends { route: infer Line } ? Declared<Name, SpecOf<Line>, Option<Definition, 'query'>, Option<Definition, 'was'>, Option<Definition, 'lenient'>> :
  Route<Name, string>

// The first case is the common one, and costs less here than through `Defined`.
// biome-ignore format: one case a line
export type Added<Given, Key extends keyof Given = keyof Given> =
  Key extends string
    ? Given[Key] extends `${string} ${infer Spec}` ? Route<Key, Spec> : Defined<Key, Given[Key]>
    : Defined<KeyText<Key>, Given[Key]>
