// The path that a framework gives a file, by its name.
import { PAGE_FILE, ROUTE_FILE } from '../presets/link-kinds.js'
import { HOLE } from './value.js'

/** Groups, layouts and the file's role are no part of the URL. A dot may stand for a slash. */
export function pageOf(name: string): string | undefined {
  const parts = PAGE_FILE.exec(name)?.[1]?.split(/[/.](?![^[]*\])/)
  return (
    parts && `/${parts.filter((part) => !/^([(_+]|(index|page|route)$)/.test(part)).join('/')}`.replaceAll('/@', '/:')
  )
}

export function routeOf(name: string): string | undefined {
  const path = ROUTE_FILE.exec(name)
    ?.slice(1)
    .find((group) => group)
  if (!path || /^(api\/)?\[(\[|\.)/.test(path)) return undefined
  return `/${path
    .replace(/\([^/]*\)\/|\/index$/g, '')
    .replace(/\/\[\[.*/, HOLE)
    .replace(/\[.*?\]/g, HOLE)}`
}
