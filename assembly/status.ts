/** What an export returns in place of a count. native/c/hanpen.h gives its callers the same numbers. */
export enum Status {
  Ok = 0,
  NotAPack = -1,
  NewerFormat = -2,
  WrongLength = -3,
  WrongChecksum = -4,
  BadSectionTable = -5,
  BadNetwork = -6,
  BadPrototypes = -7,
  BadRadicals = -8,
  NoPack = -9,
  NoSuchMethod = -10,
  BadInk = -11,
  OutOfMemory = -12,
  BadCharacters = -13,
  BadLabel = -14,
  BadBigrams = -15,
}
