// The packages of a monorepo that have a server of their own. A path in one of them may be that server's.
import { dirname } from 'node:path'
import { memo } from '../../memo.js'
import { nearestPackageJson } from '../../project/paths.js'
import type { Scan } from '../../scan/scan.js'

/** Gives whether a file is in such a package. Most runs never ask, so nothing is looked up before the first call. */
export function otherServers(scans: readonly Scan[], serverFiles: ReadonlySet<string>): (file: string) => boolean {
  const packageAt = memo(nearestPackageJson)
  const packageOf = (file: string): string | undefined => packageAt(dirname(file))
  let others: Set<string | undefined> | undefined
  return (file) => {
    if (!others) {
      const own = new Set([...serverFiles].map(packageOf))
      const servers = scans.filter(({ isTest, buildsServer }) => buildsServer && !isTest)
      others = new Set(servers.map(({ source }) => packageOf(source.path)).filter((each) => !own.has(each)))
    }
    return others.has(packageOf(file))
  }
}
