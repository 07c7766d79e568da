/** An image, or the `.data` file beside one. */
export interface ImageFile {
  folder: string;
  file: string;
}

type Numbering = Map<string, number>;

/** What the versions of one documentation share. They are near copies, and so use the same names. */
export class SharedNames {
  readonly titles: Numbering = new Map();
  readonly linkTitles: Numbering = new Map();
  readonly uuids: Numbering = new Map();
  readonly images: Numbering = new Map();
  /** By image title in lower case, the file that gave it in any version: the place to look first in the others. */
  readonly imageHints = new Map<string, ImageFile>();
}

/** One version's values by name. With the names numbered once for all versions, it takes a list and not a whole map. */
export class NameMap<V> {
  private readonly values: (V | undefined)[] = [];

  constructor(private readonly numbering: Numbering) {}

  get(name: string): V | undefined {
    const number = this.numbering.get(name);
    return number === undefined ? undefined : this.values[number];
  }

  /** Gives the value that the name had. */
  set(name: string, value: V): V | undefined {
    let number = this.numbering.get(name);
    if (number === undefined) this.numbering.set(name, (number = this.numbering.size));
    const earlier = this.values[number];
    this.values[number] = value;
    return earlier;
  }
}
