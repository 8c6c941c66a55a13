/** Abbreviations of time zones, as offsets. A fixed table, so that every machine reads them alike. */

const BY_OFFSET = {
  '-10:00': 'HST',
  '-09:00': 'AKST',
  '-08:00': 'PST AKDT',
  '-07:00': 'MST PDT',
  '-06:00': 'MDT',
  '-05:00': 'EST CDT',
  '-04:00': 'EDT',
  '-03:00': 'BRT ADT',
  '+00:00': 'WET',
  '+01:00': 'CET MEZ WEST WAT',
  '+02:00': 'CEST MESZ EET SAST',
  '+03:00': 'EEST MSK EAT',
  '+05:00': 'PKT',
  '+07:00': 'ICT WIB',
  '+08:00': 'HKT SGT AWST',
  '+09:00': 'JST KST',
  '+09:30': 'ACST',
  '+10:00': 'AEST',
  '+10:30': 'ACDT',
  '+11:00': 'AEDT',
  '+12:00': 'NZST',
  '+13:00': 'NZDT',
};

export const ZONE_OFFSETS: ReadonlyMap<string, string> = new Map(
  Object.entries(BY_OFFSET).flatMap(([offset, names]) =>
    names.split(' ').map((name): [string, string] => [name, offset]),
  ),
);

export interface ZoneMeaning {
  place: string;
  offset: string;
  /** Another abbreviation of the same place, which tells this meaning where a column has both. */
  partner?: string;
}

/** Abbreviations that several places use. */
export const AMBIGUOUS_ZONES: Record<string, ZoneMeaning[]> = {
  CST: [
    { place: 'North America', offset: '-06:00', partner: 'CDT' },
    { place: 'China', offset: '+08:00' },
  ],
  IST: [
    { place: 'India', offset: '+05:30' },
    { place: 'Israel', offset: '+02:00' },
    { place: 'Ireland', offset: '+01:00', partner: 'GMT' },
  ],
  BST: [
    { place: 'Britain', offset: '+01:00', partner: 'GMT' },
    { place: 'Bangladesh', offset: '+06:00' },
  ],
  AST: [
    { place: 'Atlantic', offset: '-04:00', partner: 'ADT' },
    { place: 'Arabia', offset: '+03:00' },
  ],
};

export function isZoneName(word: string): boolean {
  return ZONE_OFFSETS.has(word) || Object.hasOwn(AMBIGUOUS_ZONES, word);
}
