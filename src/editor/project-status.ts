// Which file a project has loaded, and what came of it.
import { nameOf } from '../tools/project/paths.js'
import { count } from '../tools/words.js'
import type { Documents } from './documents.js'
import type { Project } from './project.js'
import type { Status } from './status.js'

/** Gives `undefined` until the first load has ended. */
export function statusOf(project: Project, { uriOf }: Documents): Status | undefined {
  const { root, file } = project.setup
  const [name, loaded, failure] = [nameOf(file, root), project.engine()?.recorded.loaded, project.failure()]
  const place = { root: uriOf(root), file: uriOf(file) }
  if (failure)
    return { ...place, summary: `${name}: not loaded`, detail: `In ${root}, ${failure.message}`, isWhole: false }
  if (!loaded) return undefined
  const routes = count(loaded.state.size, 'route')
  const isWhole = !loaded.gaps.length
  return {
    ...place,
    summary: `${name}: ${routes}${isWhole ? '' : ', partial'}`,
    detail: `Loaded ${routes} from ${file}.${isWhole ? '' : ' The table is partial.'}`,
    isWhole,
  }
}
