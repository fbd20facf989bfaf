// What is known of the functions that are not the project's own, by their names.

const words = (list: string): ReadonlySet<string | undefined> => new Set(list.split(' '))

/** The methods of a list that give each item to a callback. */
export const TAKES_CALLBACK = words('map flatMap forEach filter find findLast findIndex some every sort toSorted')
export const KEEPS_ITEMS = words('filter slice concat sort toSorted reverse toReversed values')
export const GIVES_ITEM = words('find findLast at pop shift')
export const ADDS_ITEM = words('push unshift add')
export const LOOKS_UP_ITEM = words('includes indexOf')
export const LOOKS_UP_KEY = words('has get')

/** The methods of a string that can be tried with both names. */
export const TEXT_METHODS = words(
  'startsWith endsWith includes indexOf lastIndexOf match search split slice substring at charAt replace replaceAll toLowerCase toUpperCase',
)
/** Each gives a string that is made from its argument. */
export const MAKES_TEXT = words('String stringify encodeURIComponent encodeURI')

export const LINK_FUNCTIONS = words('uriForRoute pathForRoute formFor linkTo')
/** These take a name too, but other objects have methods of the same names. */
export const TAKES_NAME = words('isCurrent redirect forward sign request data isError handle use')
const OTHERS_OF_OURS = words('matchFor url pathWith toManifest')
export const isOurFunctionName = (name: string | undefined): boolean =>
  LINK_FUNCTIONS.has(name) || TAKES_NAME.has(name) || OTHERS_OF_OURS.has(name)
const RESPONDS = words('json text html header')
const LOGS = words('log info warn error')
/** Each writes its arguments into a URL, a response or a log. */
export const onlyWrites = (callee: string): boolean =>
  LINK_FUNCTIONS.has(callee) || RESPONDS.has(callee) || LOGS.has(callee)

const REPORTS = words(
  'Response send debug trace fatal child time timeEnd setAttribute setAttributes updateName addEvent setTag setTransactionName labels inc observe startTimer' +
    ' verbose startSpan startActiveSpan captureMessage addBreadcrumb increment timing gauge writeDataPoint startTime endTime setMetric',
)
/** Each takes a route's name only to show or report it: in an error, a response, a log, a trace or a metric. */
export const onlyReports = (callee: string): boolean => REPORTS.has(callee) || makesError(callee)

export const makesError = (callee: string): boolean => callee.endsWith('Error') || callee.endsWith('Exception')
export const MAKES_RESPONSE = words('json text html Response')

/** The components that only render their children. */
export const SHOWS_CHILDREN = words('Fragment Suspense ErrorBoundary StrictMode Provider Link NavLink')

export const RENDERS = words('render renderString renderFile renderAsync')

export const isHook = (callee: string): boolean => /^use[A-Z]/.test(callee)

const STORES = words('createSignal createContext ref signal writable atom resolve')
/** Each hands its argument back later. */
export const keepsArgument = (callee: string): boolean =>
  STORES.has(callee) || ADDS_ITEM.has(callee) || isHook(callee) || /^set[A-Z]/.test(callee)
