/** The files that come with grm: Prolog libraries, grammars and their tables. Names start from the package's root. */
export interface ShippedFiles {
  /** The files at any depth below a folder. */
  names(folder: string): string[];
  text(name: string): string | undefined;
}

/** The build calls this with the texts that it puts into a bundle. */
export function filesInMemory(texts: Readonly<Record<string, string>>): ShippedFiles {
  return {
    names: (folder) => Object.keys(texts).filter((name) => name.startsWith(`${folder}/`)),
    text: (name) => (Object.hasOwn(texts, name) ? texts[name] : undefined),
  };
}
