/* The handle, and the calls that read ink. */

enum { MAX_POINTS = 100000, METHOD_AUTO = 0, METHOD_PARTIAL = 3, ALIGNMENT = 16, MAX_MEMORY = 1 << 30 };

struct hanpen {
  Profile profile;
  /* Last, since its linear memory follows it. */
  w2c_pen module;
};

#define HANDLE_BYTES (offsetof(hanpen, module) + MEMORY_OFFSET)
/* The module's first pages, which its work memory follows. */
#define MODULE_BYTES (MODULE_PAGES * (size_t)65536)
#define BYTES_BEFORE_WORK (ALIGNMENT + HANDLE_BYTES + MODULE_BYTES)

/* Never written, since it has no capacity. */
static const Profile NO_PROFILE = {(u8 *)(uintptr_t)EMPTY_PROFILE, sizeof EMPTY_PROFILE, 0};

int hanpen_open(hanpen **pen, const void *pack, size_t pack_bytes, void *memory, size_t memory_bytes) {
  *pen = NULL;
  if (!pack || pack_bytes != (u32)pack_bytes) return HANPEN_NOT_A_PACK;
  if (!memory || memory_bytes < BYTES_BEFORE_WORK) return HANPEN_OUT_OF_MEMORY;
  /* It is linear memory that gains by being aligned. */
  const size_t skipped = (0 - ((uintptr_t)memory + HANDLE_BYTES)) % ALIGNMENT;
  const size_t work_bytes = memory_bytes - BYTES_BEFORE_WORK;
  hanpen *opened = memset((u8 *)memory + skipped, 0, HANDLE_BYTES + MODULE_BYTES);
  opened->profile = NO_PROFILE;
  w2c_pen *module = &opened->module;
  wasm2c_pen_instantiate(module);
  w2c_pen_useMemory(module, 0, work_bytes < MAX_MEMORY ? (u32)work_bytes : MAX_MEMORY);
  const int status = (s32)w2c_pen_usePack(module, map_pack(module, pack), (u32)pack_bytes);
  if (status == HANPEN_OK) *pen = opened;
  return status;
}

size_t hanpen_memory_used(hanpen *pen) { return BYTES_BEFORE_WORK + w2c_pen_workBytes(&pen->module); }

static void put_point(w2c_pen *module, u32 address, u32 points, u32 index, hanpen_point point) {
  f32_store(module, address + 8 * index, 0, point.x);
  f32_store(module, address + 8 * index, 4, point.y);
  i32_store8(module, address + 8 * points + index, 0, point.starts_stroke != 0);
}

/* Takes offset and scale off the points that were put, as the JavaScript library does, so that the scores agree to the
 * last bit. Returns the length of the ink's path, or a status. */
static int prepare_points(w2c_pen *module, u32 address, u32 points) {
  const u32 middle = address + 8 * (points / 2);
  const f64 origin[2] = {(f64)f32_load(module, middle, 0), (f64)f32_load(module, middle, 4)};
  f64 extent = 0;
  for (u32 i = 0; i < 2 * points; i++) {
    const f64 offset = wasm_fabs((f64)f32_load(module, address + 4 * i, 0) - origin[i % 2]);
    if (offset > extent) extent = offset;
  }
  for (u32 i = 0; i < 2 * points; i++) {
    const f64 offset = (f64)f32_load(module, address + 4 * i, 0) - origin[i % 2];
    f32_store(module, address + 4 * i, 0, (f32)(extent > 0 ? offset / extent : offset));
  }
  return (s32)w2c_pen_prepareInk(module);
}

static int prepare_ink(w2c_pen *module, const hanpen_point *ink, size_t points) {
  if (points > MAX_POINTS || (!ink && points > 0)) return HANPEN_BAD_INK;
  const u32 address = w2c_pen_reserveInk(module, (u32)points);
  if (address == 0) return HANPEN_OUT_OF_MEMORY;
  for (u32 i = 0; i < points; i++) put_point(module, address, (u32)points, i, ink[i]);
  return prepare_points(module, address, (u32)points);
}

static u32 limit_top(size_t top) { return top < HANPEN_MAX_CANDIDATES ? (u32)top : HANPEN_MAX_CANDIDATES; }

/* `answer` is a count of results or a status. */
static int take_results(w2c_pen *module, u32 answer, hanpen_candidate *candidates) {
  const int count = (s32)answer;
  if (count > 0) memcpy(candidates, in_memory(module, w2c_pen_resultsAddress(module)), answer * sizeof *candidates);
  return count;
}

static int read_by(u32 method, w2c_pen *module, const hanpen_point *ink, size_t points, hanpen_candidate *candidates,
                   size_t top) {
  const int status = prepare_ink(module, ink, points);
  return status < 0 ? status : take_results(module, w2c_pen_recognize(module, limit_top(top), method), candidates);
}

int hanpen_recognize(hanpen *pen, const hanpen_point *ink, size_t points, hanpen_candidate *candidates, size_t top) {
  return read_by(METHOD_AUTO, &pen->module, ink, points, candidates, top);
}

int hanpen_complete(hanpen *pen, const hanpen_point *ink, size_t points, hanpen_candidate *candidates, size_t top) {
  return read_by(METHOD_PARTIAL, &pen->module, ink, points, candidates, top);
}

int hanpen_text(const hanpen *pen, uint32_t label, char text[HANPEN_TEXT_BYTES]) {
  Entry entry;
  entry.text.length = 1;
  entry.text.codes[0] = label;
  text[0] = 0;
  if (!is_scalar(label) && !find_entry(&pen->profile, label, &entry)) return HANPEN_BAD_TEXT;
  return encode_text(&entry.text, text);
}

static bool is_made_of(const Text *text, const char *characters) {
  for (u32 i = 0; i < text->length; i++) {
    s32 code;
    for (const char *at = characters; (code = next_code(&at)) > 0 && (u32)code != text->codes[i];) continue;
    if (code <= 0) return false;
  }
  return true;
}

int hanpen_only(hanpen *pen, const char *characters) {
  s32 code = 0;
  for (const char *at = characters; at && (code = next_code(&at)) > 0;) continue;
  if (code < 0) return HANPEN_BAD_TEXT;
  w2c_pen_allowAll(&pen->module, characters == NULL);
  if (!characters) return HANPEN_OK;
  for (const char *at = characters; (code = next_code(&at)) > 0;) w2c_pen_allow(&pen->module, (u32)code);
  Reader reader;
  Entry entry;
  for (u32 left = start_entries(&pen->profile, &reader); left > 0; left--) {
    read_entry(&reader, &entry);
    if (entry.text.length > 1 && is_made_of(&entry.text, characters)) w2c_pen_allow(&pen->module, label_of(&entry.text));
  }
  return HANPEN_OK;
}

void hanpen_set_prior_scale(hanpen *pen, float scale) { w2c_pen_setPriorScale(&pen->module, scale); }

int hanpen_set_context(hanpen *pen, uint32_t previous) { return (s32)w2c_pen_setContext(&pen->module, previous); }

int hanpen_suggest(hanpen *pen, hanpen_candidate *candidates, size_t top) {
  return take_results(&pen->module, w2c_pen_suggest(&pen->module, limit_top(top)), candidates);
}

const char *hanpen_describe(int status) {
  switch (status) {
    case HANPEN_NOT_A_PACK: return "not a hanpen pack";
    case HANPEN_NEWER_FORMAT: return "the format is newer than this hanpen reads; upgrade hanpen";
    case HANPEN_WRONG_LENGTH: return "the pack's length is not what its header says";
    case HANPEN_WRONG_CHECKSUM: return "the pack is corrupt: its checksum does not match its contents";
    case HANPEN_BAD_SECTION_TABLE: return "not a pen or radical pack, or its section table is corrupt";
    case HANPEN_BAD_NETWORK: return "the pack's network is missing or malformed";
    case HANPEN_BAD_PROTOTYPES: return "the pack's prototypes are missing or malformed";
    case HANPEN_BAD_RADICALS: return "the pack's radical models are missing or malformed";
    case HANPEN_NO_SUCH_METHOD: return "the pack lacks the network, radical models or bigrams that this call needs";
    case HANPEN_BAD_INK: return "the ink has a coordinate that is not finite, too many points, or none to learn from";
    case HANPEN_OUT_OF_MEMORY: return "the handle's memory is too small for this pack, ink or profile";
    case HANPEN_BAD_CHARACTERS: return "the pack's characters are missing or malformed";
    case HANPEN_BAD_TEXT: return "the text is not UTF-8, or not 1 to 64 characters without a control character";
    case HANPEN_BAD_BIGRAMS: return "the pack's bigrams are malformed";
    case HANPEN_BAD_PROFILE: return "not a hanpen profile, or one that is cut short or corrupt";
    case HANPEN_PROFILE_FULL: return "the profile is full or read-only, or none is in use";
    default: return status < 0 ? "unknown status" : "no error";
  }
}
