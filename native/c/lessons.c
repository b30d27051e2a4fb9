/* Keeps the module's lessons in step with the profile. The module sees only ink as the profile has it. */

enum { EVERY_LABEL = 0 };

/* The module's `learn` or `accept`. */
typedef u32 Teacher(w2c_pen *module, u32 label);

/* Shows the module the next sample of a checked profile. */
static int show_sample(w2c_pen *module, Reader *reader, Teacher *teacher, u32 label) {
  Reader values = *reader;
  const u32 points = skip_sample(reader), address = w2c_pen_reserveInk(module, points);
  if (address == 0) return HANPEN_OUT_OF_MEMORY;
  read_number(&values, 0, UINT32_MAX);
  s32 x = 0, y = 0, left = 0;
  for (u32 i = 0; i < points; i++, left--) {
    const bool starts_stroke = left == 0;
    if (starts_stroke) left = read_signed(&values);
    x += read_signed(&values);
    y += read_signed(&values);
    put_point(module, address, points, i, (hanpen_point){(f32)x, (f32)y, starts_stroke});
  }
  prepare_points(module, address, points);
  return (s32)teacher(module, label);
}

static int teach_entry(hanpen *pen, const Entry *entry) {
  Reader reader = reader_at(&pen->profile, entry->count_at);
  int status = HANPEN_OK;
  for (u32 left = read_number(&reader, 0, UINT32_MAX); left > 0 && status == HANPEN_OK; left--) {
    status = show_sample(&pen->module, &reader, w2c_pen_learn, label_of(&entry->text));
  }
  return status;
}

static int teach_profile(hanpen *pen) {
  w2c_pen_forget(&pen->module, EVERY_LABEL);
  Reader reader = reader_at(&pen->profile, end_of_entries(&pen->profile));
  int status = HANPEN_OK;
  for (u32 left = read_accepted_count(&reader); left > 0 && status == HANPEN_OK; left--) {
    const u32 code = read_number(&reader, 0, UINT32_MAX);
    status = show_sample(&pen->module, &reader, w2c_pen_accept, code);
  }
  Entry entry;
  for (u32 left = start_entries(&pen->profile, &reader); left > 0 && status == HANPEN_OK; left--) {
    read_entry(&reader, &entry);
    const bool is_repeated = w2c_pen_forget(&pen->module, label_of(&entry.text)) > 0;
    status = is_repeated ? HANPEN_BAD_PROFILE : teach_entry(pen, &entry);
  }
  return status;
}

int hanpen_use_profile(hanpen *pen, void *buffer, size_t length, size_t capacity) {
  Profile profile = {buffer, length, capacity};
  if (!buffer && length + capacity > 0) return HANPEN_BAD_PROFILE;
  if (capacity > 0 && (capacity < length || capacity < sizeof EMPTY_PROFILE)) return HANPEN_PROFILE_FULL;
  if (length == 0) {
    profile = capacity == 0 ? NO_PROFILE : (Profile){buffer, sizeof EMPTY_PROFILE, capacity};
    if (capacity > 0) memcpy(buffer, EMPTY_PROFILE, sizeof EMPTY_PROFILE);
  }
  /* The caller has written over the profile in use, so there is none to go back to. */
  if (buffer == pen->profile.bytes) {
    pen->profile = NO_PROFILE;
    w2c_pen_forget(&pen->module, EVERY_LABEL);
  }
  int status = check_profile(&profile);
  if (status != HANPEN_OK) return status;
  const Profile before = pen->profile;
  pen->profile = profile;
  status = teach_profile(pen);
  if (status != HANPEN_OK) {
    pen->profile = before;
    teach_profile(pen);
  }
  return status;
}

size_t hanpen_profile_length(const hanpen *pen) { return pen->profile.length; }

/* Puts ink after the end of the profile, as a draft sample, and shows it to the module. That tries all that can fail
 * before anything is edited. `spare` more bytes must fit. Returns the draft's length, or a status. */
static int add_draft(hanpen *pen, const hanpen_point *ink, size_t points, size_t spare, Teacher *teacher, u32 label) {
  int status = prepare_ink(&pen->module, ink, points);
  if (status < 0) return status;
  Profile drafted = pen->profile;
  if (points == 0 || !append_sample(&drafted, ink, points)) return HANPEN_BAD_INK;
  if (drafted.length + spare > drafted.capacity) return HANPEN_PROFILE_FULL;
  const size_t draft_at = pen->profile.length;
  Reader reader = reader_at(&drafted, draft_at);
  status = show_sample(&pen->module, &reader, teacher, label);
  if (status != HANPEN_OK) return status;
  pen->profile = drafted;
  return (int)(drafted.length - draft_at);
}

/* Teaches a text anew after an edit, which has left it no more lessons than the module held. */
static void refresh(hanpen *pen, u32 label) {
  Entry entry;
  w2c_pen_forget(&pen->module, label);
  if (find_entry(&pen->profile, label, &entry)) teach_entry(pen, &entry);
}

static void drop_entry(Profile *profile, const Entry *entry) {
  cut(profile, entry->start, entry->end);
  add_to_count(profile, TEXT_COUNT_AT, -1);
}

/* Entries run from the one that was changed longest ago. Returns where they end. */
static size_t make_latest(Profile *profile, Entry *entry) {
  const size_t end = end_of_entries(profile);
  swap_runs(profile, entry->start, entry->end, end);
  entry->count_at += end - entry->end;
  return end;
}

static void drop_sample(Profile *profile, Entry *entry, size_t at) {
  Reader reader = reader_at(profile, at);
  skip_sample(&reader);
  cut(profile, at, reader.at);
  entry->end -= reader.at - at;
  add_to_count(profile, entry->count_at, -1);
  if (--entry->samples == 0) drop_entry(profile, entry);
  else make_latest(profile, entry);
}

/* Where an entry has the same sample as the draft, or 0. */
static size_t find_twin(const Profile *profile, size_t draft_bytes, Entry *entry) {
  const u8 *draft = profile->bytes + profile->length - draft_bytes;
  Reader entries;
  for (u32 left = start_entries(profile, &entries); left > 0; left--) {
    read_entry(&entries, entry);
    Reader samples = reader_at(profile, entry->count_at);
    for (read_number(&samples, 0, UINT32_MAX); samples.at < entry->end; skip_sample(&samples)) {
      if (memcmp(profile->bytes + samples.at, draft, draft_bytes) == 0) return samples.at;
    }
  }
  return 0;
}

/* Moves the draft into the entry of a text, in place of its oldest sample if it has no room for another. */
static void file_draft(Profile *profile, size_t draft_bytes, const Text *text) {
  Entry entry;
  size_t at;
  if (find_entry(profile, label_of(text), &entry)) {
    if (entry.samples == MAX_SAMPLES_OF_TEXT) {
      Reader reader = reader_at(profile, entry.count_at);
      read_number(&reader, 0, UINT32_MAX);
      drop_sample(profile, &entry, reader.at);
      find_entry(profile, label_of(text), &entry);
    }
    at = make_latest(profile, &entry);
    swap_runs(profile, at, profile->length - draft_bytes, profile->length);
    add_to_count(profile, entry.count_at, 1);
    return;
  }
  at = insert_number(profile, end_of_entries(profile), text->length);
  for (u32 i = 0; i < text->length; i++) at = insert_number(profile, at, text->codes[i]);
  at = insert_number(profile, at, 1);
  swap_runs(profile, at, profile->length - draft_bytes, profile->length);
  add_to_count(profile, TEXT_COUNT_AT, 1);
}

static bool is_same_text(const Text *a, const Text *b) {
  return a->length == b->length && memcmp(a->codes, b->codes, a->length * sizeof(u32)) == 0;
}

int hanpen_learn(hanpen *pen, const hanpen_point *ink, size_t points, const char *utf8) {
  Profile *profile = &pen->profile;
  Text text;
  Entry entry;
  Reader reader;
  if (!decode_text(utf8, &text)) return HANPEN_BAD_TEXT;
  const u32 label = label_of(&text);
  const bool is_known = find_entry(profile, label, &entry);
  if (is_known && !is_same_text(&text, &entry.text)) return HANPEN_BAD_TEXT;
  const bool replaces = is_known && entry.samples == MAX_SAMPLES_OF_TEXT;
  if (!replaces && skip_entries(profile, &reader) == MAX_SAMPLES) return HANPEN_PROFILE_FULL;
  const int draft_bytes = add_draft(pen, ink, points, 3 * text.length + 3, w2c_pen_learn, label);
  if (draft_bytes < 0) return draft_bytes;
  /* The same ink under another text was a mistake, which this lesson corrects. */
  for (size_t twin; (twin = find_twin(profile, (size_t)draft_bytes, &entry)) != 0;) {
    drop_sample(profile, &entry, twin);
    refresh(pen, label_of(&entry.text));
  }
  file_draft(profile, (size_t)draft_bytes, &text);
  refresh(pen, label);
  seal(profile);
  return HANPEN_OK;
}

/* Drops the oldest accepted sample of a code point, or of any for EVERY_LABEL. Returns false if there is none. */
static bool drop_accepted(Profile *profile, u32 code) {
  const size_t count_at = end_of_entries(profile);
  Reader reader = reader_at(profile, count_at);
  for (u32 left = read_accepted_count(&reader); left > 0; left--) {
    const size_t start = reader.at;
    const bool is_wanted = read_number(&reader, 0, UINT32_MAX) == code || code == EVERY_LABEL;
    skip_sample(&reader);
    if (!is_wanted) continue;
    cut(profile, start, reader.at);
    add_to_count(profile, count_at, -1);
    return true;
  }
  return false;
}

int hanpen_accept(hanpen *pen, const hanpen_point *ink, size_t points, const char *utf8) {
  Profile *profile = &pen->profile;
  Text text;
  if (!decode_text(utf8, &text)) return HANPEN_BAD_TEXT;
  /* A text of several characters has no prototype, from which its ink could show a habit. */
  if (text.length > 1) return HANPEN_OK;
  const size_t draft_at = profile->length, count_at = end_of_entries(profile);
  const int status = add_draft(pen, ink, points, 4, w2c_pen_accept, text.codes[0]);
  if (status < 0) return status;
  insert_number(profile, draft_at, text.codes[0]);
  if (profile->bytes[VERSION_AT] == 1) insert_number(profile, count_at, 0);
  profile->bytes[VERSION_AT] = 2;
  Reader reader = reader_at(profile, count_at);
  /* The module, too, keeps only the latest. */
  if (read_accepted_count(&reader) == MAX_ACCEPTED) drop_accepted(profile, EVERY_LABEL);
  add_to_count(profile, count_at, 1);
  seal(profile);
  return HANPEN_OK;
}

int hanpen_forget(hanpen *pen, const char *utf8) {
  Profile *profile = &pen->profile;
  Text text;
  Entry entry;
  if (utf8 && !decode_text(utf8, &text)) return HANPEN_BAD_TEXT;
  if (profile->length == sizeof EMPTY_PROFILE) return 0;
  if (profile->capacity == 0) return HANPEN_PROFILE_FULL;
  if (!utf8) return hanpen_use_profile(pen, profile->bytes, 0, profile->capacity) == HANPEN_OK;
  const u32 label = label_of(&text);
  if (find_entry(profile, label, &entry)) drop_entry(profile, &entry);
  while (drop_accepted(profile, label)) continue;
  seal(profile);
  /* The module knows an accepted character by its negative. */
  return w2c_pen_forget(&pen->module, label) + w2c_pen_forget(&pen->module, 0 - label) > 0;
}
