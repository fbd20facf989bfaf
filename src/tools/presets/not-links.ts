// The places where the syntax tree shows that a path is no link.

/** The functions of these modules take the paths of files. */
export const FILE_MODULES: RegExp =
  /^(node:)?(fs|path|child_process)(\/|$)|^(fs-extra|pathe)$|^(jsr:)?@std\/(fs|path)\b/

/** So do these functions of a runtime, as `plainCode` writes them. */
export const FILE_FUNCTIONS: RegExp =
  /^(require(\.resolve)?|import\.meta\.\w+|Bun\.(file|write|spawn\w*)|Deno\.(open|read|write|mkdir|remove|stat)\w*)$/

/** What is put after one of these is the path of a file. It is tested on the code of a placeholder. */
export const FOLDER_VALUE: RegExp =
  /^(__dirname|import\.meta\.dir(name)?|(process|Deno)\.cwd\(\)|(os\.)?(tmp|home)dir\(\))$/

/** The methods of a string that search it for their first argument. */
export const SEARCHING_METHODS: RegExp =
  /^(split|startsWith|endsWith|includes|indexOf|lastIndexOf|replace|replaceAll|match)$/
