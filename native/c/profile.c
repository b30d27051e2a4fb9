/* The bytes of a profile, read and edited where they lie. docs/pack-format.md lays them out. */

enum {
  PROFILE_VERSION = 2,
  VERSION_AT = 4,
  CHECKSUM_AT = 8,
  TEXT_COUNT_AT = 12,
  MAX_SAMPLES = 10000,
  MAX_SAMPLES_OF_TEXT = 5,
  MAX_SAMPLE_POINTS = 2048,
  MAX_ACCEPTED = 500
};

/* Version 1, the checksum of one zero, and no texts. */
static const u8 EMPTY_PROFILE[] = {0x89, 'H', 'P', 'F', 1, 0, 0, 0, 0x8d, 0xef, 0x02, 0xd2, 0};

typedef struct {
  u8 *bytes;
  size_t length, capacity;
} Profile;

/* After a fault it stays where it is, and gives the least number allowed. */
typedef struct {
  const Profile *profile;
  size_t at;
  bool has_failed;
} Reader;

/* A taught text in a profile: its code points from `start`, then the count of its samples, then those up to `end`. */
typedef struct {
  Text text;
  u32 samples;
  size_t start, count_at, end;
} Entry;

static Reader reader_at(const Profile *profile, size_t at) { return (Reader){profile, at, false}; }

static u32 read_number(Reader *reader, u32 least, u32 most) {
  u32 value = 0;
  for (int shift = 0; shift < 21 && !reader->has_failed && reader->at < reader->profile->length; shift += 7) {
    const u8 byte = reader->profile->bytes[reader->at++];
    value |= (byte & 127u) << shift;
    if (byte > 127) continue;
    if (value >= least && value <= most) return value;
    break;
  }
  reader->has_failed = true;
  return least;
}

/* One of a sample's values. */
static s32 read_signed(Reader *reader) {
  const s32 zigzag = (s32)read_number(reader, 0, 0xffff);
  return (zigzag >> 1) ^ -(zigzag & 1);
}

/* Steps over a sample, and returns its number of points. */
static u32 skip_sample(Reader *reader) {
  s32 points = 0;
  for (s32 left = (s32)read_number(reader, 3, 3 * MAX_SAMPLE_POINTS); left > 0 && !reader->has_failed;) {
    const s32 count = read_signed(reader);
    left -= 1 + 2 * count;
    points += count;
    if (count < 1 || left < 0 || points > MAX_SAMPLE_POINTS) reader->has_failed = true;
    for (s32 i = 0; i < 2 * count && !reader->has_failed; i++) read_signed(reader);
  }
  return (u32)points;
}

static void read_entry(Reader *reader, Entry *entry) {
  entry->start = reader->at;
  entry->text.length = read_number(reader, 1, MAX_TEXT_LENGTH);
  for (u32 i = 0; i < entry->text.length; i++) {
    entry->text.codes[i] = read_number(reader, 1, 0x10ffff);
    if (!is_teachable(entry->text.codes[i])) reader->has_failed = true;
  }
  entry->count_at = reader->at;
  entry->samples = read_number(reader, 1, MAX_SAMPLES_OF_TEXT);
  for (u32 i = 0; i < entry->samples; i++) skip_sample(reader);
  entry->end = reader->at;
}

/* Starts a reader at the first entry, and returns how many there are. */
static u32 start_entries(const Profile *profile, Reader *reader) {
  *reader = reader_at(profile, TEXT_COUNT_AT);
  return read_number(reader, 0, MAX_SAMPLES);
}

/* Starts a reader after the last entry, and returns how many samples were taught. */
static u32 skip_entries(const Profile *profile, Reader *reader) {
  u32 samples = 0;
  Entry entry;
  for (u32 left = start_entries(profile, reader); left > 0; left--, samples += entry.samples) read_entry(reader, &entry);
  return samples;
}

static size_t end_of_entries(const Profile *profile) {
  Reader reader;
  skip_entries(profile, &reader);
  return reader.at;
}

/* For a reader that is after the last entry. Each accepted character is then a code point and a sample. */
static u32 read_accepted_count(Reader *reader) {
  return reader->profile->bytes[VERSION_AT] > 1 ? read_number(reader, 0, MAX_ACCEPTED) : 0;
}

static bool find_entry(const Profile *profile, u32 label, Entry *entry) {
  Reader reader;
  for (u32 left = start_entries(profile, &reader); left > 0; left--) {
    read_entry(&reader, entry);
    if (label_of(&entry->text) == label) return true;
  }
  return false;
}

static u32 checksum_of(const Profile *profile) {
  return checksum(profile->bytes + TEXT_COUNT_AT, profile->length - TEXT_COUNT_AT);
}

static int check_profile(const Profile *profile) {
  u32 header[3];
  if (profile->length <= sizeof header || memcmp(profile->bytes, EMPTY_PROFILE, VERSION_AT) != 0) return HANPEN_BAD_PROFILE;
  memcpy(header, profile->bytes, sizeof header);
  if (header[1] > PROFILE_VERSION) return HANPEN_NEWER_FORMAT;
  if (header[1] == 0 || header[2] != checksum_of(profile)) return HANPEN_BAD_PROFILE;
  Reader reader;
  if (skip_entries(profile, &reader) > MAX_SAMPLES) return HANPEN_BAD_PROFILE;
  for (u32 left = read_accepted_count(&reader); left > 0; left--) {
    read_number(&reader, 1, 0x10ffff);
    skip_sample(&reader);
  }
  return reader.has_failed || reader.at < profile->length ? HANPEN_BAD_PROFILE : HANPEN_OK;
}

/* Returns where the number ends. Without room it writes nothing, and leaves the length above the capacity. */
static size_t insert_number(Profile *profile, size_t at, u32 value) {
  const size_t bytes = 1u + (value >= 1u << 7) + (value >= 1u << 14), tail = profile->length - at;
  profile->length += bytes;
  if (profile->length > profile->capacity) return at + bytes;
  memmove(profile->bytes + at + bytes, profile->bytes + at, tail);
  for (; value > 127; value >>= 7) profile->bytes[at++] = (u8)(128 | value);
  profile->bytes[at] = (u8)value;
  return at + 1;
}

static void cut(Profile *profile, size_t from, size_t to) {
  memmove(profile->bytes + from, profile->bytes + to, profile->length - to);
  profile->length -= to - from;
}

/* What follows a count moves if its length changes. That of an entry's samples never does. */
static void add_to_count(Profile *profile, size_t at, int change) {
  Reader reader = reader_at(profile, at);
  const u32 count = read_number(&reader, 0, MAX_SAMPLES);
  cut(profile, at, reader.at);
  insert_number(profile, at, count + (u32)change);
}

static void reverse(u8 *from, u8 *to) {
  for (; to - from > 1; from++) {
    const u8 first = *from;
    *from = *--to;
    *to = first;
  }
}

/* Swaps the bytes before `middle` with those after it. */
static void swap_runs(Profile *profile, size_t from, size_t middle, size_t to) {
  reverse(profile->bytes + from, profile->bytes + middle);
  reverse(profile->bytes + middle, profile->bytes + to);
  reverse(profile->bytes + from, profile->bytes + to);
}

/* Ends an edit. The profile takes the oldest version that can hold it, which older readers open too. */
static void seal(Profile *profile) {
  const size_t accepted_at = end_of_entries(profile);
  Reader reader = reader_at(profile, accepted_at);
  if (read_accepted_count(&reader) == 0) {
    profile->length = accepted_at;
    profile->bytes[VERSION_AT] = 1;
  }
  const u32 sum = checksum_of(profile);
  memcpy(profile->bytes + CHECKSUM_AT, &sum, sizeof sum);
}
