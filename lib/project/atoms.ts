// What an answer may depend on, one thing at a time. Any other change of the disk makes all answers stale.

/** Whether a file is one that people edit all day. */
export const isTracedFile = (file: string): boolean =>
  /\.(hbs|[cmg]?[jt]s|s?css|mdx?)$|\/translations\/.*\.(json|ya?ml)$/.test(file) && !file.includes('/node_modules/');

const SOURCE_FOLDER =
  /\/(app|addon|src|tests)\/(components|helpers|modifiers|templates|pods|routes|controllers|services|models|utils|integration|unit|acceptance)(\/|$)/;

/** Whether people add and remove files in a folder all day. Nothing in it decides which packages and apps there are. */
export const isTracedFolder = (folder: string): boolean =>
  SOURCE_FOLDER.test(folder) && !folder.includes('/node_modules/');

/** Whether an entry of such a folder is a script, a template, a stylesheet or a further folder. */
export const isTracedEntry = (name: string): boolean => /^[^.]+(\.(hbs|[cmg]?[jt]s|s?css|mdx?|d\.ts))?$/.test(name);

/** Gets a name without its extensions, since one name is looked for with many of them. */
export const getStem = (name: string): string =>
  name.indexOf('.', 1) === -1 ? name : name.slice(0, name.indexOf('.', 1));

export const getAtomOfFile = (file: string): string => `file ${file}`;

/** Stands for which entries of this stem a folder has. */
export const getAtomOfStem = (folder: string, stem: string): string => `stem ${folder}/${stem}`;

/** Stands for the whole list of entries of a traced folder. One atom serves all of a tree such as `app/components`. */
export function getAtomOfListing(folder: string): string {
  const [top = ''] = SOURCE_FOLDER.exec(folder) ?? [];
  return `listing ${folder.slice(0, folder.indexOf(top) + top.length).replace(/\/$/, '')}`;
}
