import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** The file of that name in the folder, or in the closest folder around it. */
export function nearest(folder: string, name: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name)
  return dirname(folder) === folder ? undefined : nearest(dirname(folder), name)
}
