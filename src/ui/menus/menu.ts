export interface MenuItem {
  label: string;
  run?: () => void;
  /** A submenu, in place of `run`. */
  items?: MenuItem[];
  /** Set, to true or false, on the items of a choice. */
  isChosen?: boolean;
  /** The keys that do the same. */
  keys?: string;
}

/** Gives its item for this column or cell, or nothing where it does not apply. */
export type MenuEntry<Context> = (context: Context) => MenuItem | false | undefined;

export interface MenuGroup<Item> {
  title?: string;
  items: readonly Item[];
}

/** The groups that have an item in this context. */
export function groupsOf<Context>(
  menu: readonly MenuGroup<MenuEntry<Context>>[],
  context: Context,
): MenuGroup<MenuItem>[] {
  return menu
    .map(({ title, items }) => ({ title, items: items.flatMap((entry) => entry(context) || []) }))
    .filter(({ items }) => items.length > 0);
}
