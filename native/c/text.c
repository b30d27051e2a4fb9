/* UTF-8, and the texts that can be taught. */

enum { MAX_TEXT_LENGTH = 64, FIRST_OWN_LABEL = 0x110000 };

typedef struct {
  u32 length;
  u32 codes[MAX_TEXT_LENGTH];
} Text;

static bool is_scalar(u32 code) { return code < 0xd800 || (code > 0xdfff && code < FIRST_OWN_LABEL); }

static bool is_teachable(u32 code) { return is_scalar(code) && code >= 0x20 && (code < 0x7f || code > 0x9f); }

static int continuation_bytes(u32 code) { return (code > 0x7f) + (code > 0x7ff) + (code > 0xffff); }

/* Steps over one code point and returns it; 0 at the end, or -1 if the bytes are not UTF-8. */
static s32 next_code(const char **at) {
  const u8 lead = (u8)*(*at)++;
  if (lead < 0x80) return lead;
  if (lead < 0xc0 || lead >= 0xf8) return -1;
  const int more = 1 + (lead >= 0xe0) + (lead >= 0xf0);
  u32 code = lead & (0x3fu >> more);
  for (int i = 0; i < more; i++, ++*at) {
    if (((u8)**at & 0xc0) != 0x80) return -1;
    code = code << 6 | ((u8)**at & 0x3fu);
  }
  return is_scalar(code) && continuation_bytes(code) == more ? (s32)code : -1;
}

/* Returns false unless the text can be taught. */
static bool decode_text(const char *utf8, Text *text) {
  if (!utf8) return false;
  text->length = 0;
  for (s32 code; (code = next_code(&utf8)) != 0; text->codes[text->length++] = (u32)code) {
    if (text->length == MAX_TEXT_LENGTH || !is_teachable((u32)code)) return false;
  }
  return text->length > 0;
}

static int encode_text(const Text *text, char *utf8) {
  int length = 0;
  for (u32 i = 0; i < text->length; i++) {
    const u32 code = text->codes[i];
    int more = continuation_bytes(code);
    utf8[length++] = (char)((more ? 0xff80u >> more : 0) | code >> 6 * more);
    while (more-- > 0) utf8[length++] = (char)(0x80 | (code >> 6 * more & 0x3f));
  }
  utf8[length] = 0;
  return length;
}

/* The CRC-32 of zlib and PNG. */
static u32 checksum(const void *bytes, size_t length) {
  u32 crc = 0xffffffffu;
  for (size_t at = 0; at < length; at++) {
    crc ^= ((const u8 *)bytes)[at];
    for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xedb88320u : 0);
  }
  return ~crc;
}

/* The module's number for a text. That of a long one is a hash, which needs no table and stays as others come and go. */
static u32 label_of(const Text *text) {
  if (text->length == 1) return text->codes[0];
  return FIRST_OWN_LABEL + checksum(text->codes, text->length * sizeof(u32)) % (0x7fffffffu - FIRST_OWN_LABEL);
}
