package hanpen;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads single handwritten characters. Ink is an array of strokes, each of x and y in turn, in any unit, with Y
 * downward. Any thread may call. All memory is in direct buffers, which the garbage collector frees.
 */
public final class Recognizer {
  static {
    System.loadLibrary("hanpen_jni");
  }

  public static final class Candidate {
    public final String text;
    /** From 0 to 1. */
    public final float score;

    Candidate(String text, float score) {
      this.text = text;
      this.score = score;
    }

    @Override
    public String toString() {
      return text + " " + score;
    }
  }

  /** A pack, ink, text or profile was refused. Nothing has changed. */
  public static final class HanpenException extends RuntimeException {
    private static final long serialVersionUID = 1;
    /** A hanpen_status of hanpen.h. */
    public final int status;

    HanpenException(int status) {
      super(describe(status));
      this.status = status;
    }
  }

  /** Holds any bundled pack's work space, the longest ink and the fullest profile. */
  private static final int USUAL_MEMORY_BYTES = 4 << 20;
  /** More than one sample and its text can take. */
  private static final int SAMPLE_BYTES = 16 << 10;
  private static final int MAX_CANDIDATES = 400;
  private static final int BAD_INK = -11;
  private static final int BAD_TEXT = -14;
  private static final int BAD_PROFILE = -32;

  /** Held so that they outlive the handle, which points into them. */
  private final ByteBuffer pack;
  private final ByteBuffer memory;
  private ByteBuffer profile;
  private final long handle;
  private String only;

  /** Opens the pack between a buffer's position and limit. A direct or mapped one is used in place; any other is copied. */
  public Recognizer(ByteBuffer pack) {
    this(pack, USUAL_MEMORY_BYTES);
  }

  /** The same with less memory, or more: hanpen.h says what is needed. */
  public Recognizer(ByteBuffer pack, int memoryBytes) {
    int length = pack.remaining();
    this.pack = pack.isDirect() ? pack.slice() : ByteBuffer.allocateDirect(length).put(pack.duplicate());
    memory = ByteBuffer.allocateDirect(memoryBytes);
    long[] opened = new long[1];
    check(open(opened, this.pack, length, memory, memoryBytes));
    handle = opened[0];
    useProfile(new byte[0]);
  }

  /** Up to {@code top} candidates, best first. Ink without a point has none. */
  public synchronized List<Candidate> recognize(float[][] strokes, int top) {
    int[] results = roomFor(top);
    return candidates(read(handle, flatten(strokes), false, results), results);
  }

  /** The same for a character that is not finished. It needs radical models, which tiny packs lack. */
  public synchronized List<Candidate> complete(float[][] strokes, int top) {
    int[] results = roomFor(top);
    return candidates(read(handle, flatten(strokes), true, results), results);
  }

  /** Allows these characters alone, or all for null. */
  public synchronized void only(String characters) {
    check(only(handle, utf8(characters)));
    only = characters;
  }

  /** Weakens the favour shown to common characters: 1 leaves it as the pack has it, and 0 takes it away. */
  public synchronized void setPriorScale(float scale) {
    setPriorScale(handle, scale);
  }

  /** Sets the text before the next ink: empty at the start of a field, or null for no context. It needs bigrams. */
  public synchronized void setContext(CharSequence before) {
    String text = before == null ? null : Normalizer.normalize(before, Normalizer.Form.NFC);
    check(setContext(handle, text == null ? 0 : text.isEmpty() ? '\n' : text.codePointBefore(text.length())));
  }

  /** Characters that are likely to follow the context, best first. */
  public synchronized List<Candidate> suggest(int top) {
    int[] results = roomFor(top);
    return candidates(suggest(handle, results), results);
  }

  /** Teaches that this ink is {@code text}: a character as its owner writes it, or any new symbol. */
  public synchronized void learn(float[][] strokes, String text) {
    addSample(strokes, text, true);
  }

  /** Notes that the owner let this ink stand as {@code text}, which shows their habits. */
  public synchronized void accept(float[][] strokes, String text) {
    addSample(strokes, text, false);
  }

  /** Drops the samples of a text, or of all for null, and says whether there were any. */
  public synchronized boolean forget(String text) {
    return check(forget(handle, utf8(text))) > 0;
  }

  /** The taught ink, for the application to store. The JavaScript library opens it too. */
  public synchronized byte[] exportProfile() {
    byte[] bytes = new byte[profileLength(handle)];
    profile.duplicate().get(bytes);
    return bytes;
  }

  /** Replaces all that was taught. */
  public synchronized void importProfile(byte[] bytes) {
    if (bytes.length == 0) throw new HanpenException(BAD_PROFILE);
    useProfile(bytes);
  }

  /** Moving to a larger buffer teaches everything again, so each has twice the room that is needed. */
  private synchronized void useProfile(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.allocateDirect(2 * (bytes.length + SAMPLE_BYTES));
    buffer.duplicate().put(bytes);
    int status = useProfile(handle, buffer, bytes.length, buffer.capacity());
    if (status == 0) profile = buffer;
    if (only != null) only(only);
    check(status);
  }

  private void addSample(float[][] strokes, String text, boolean isTaught) {
    if (profileLength(handle) + SAMPLE_BYTES > profile.capacity()) useProfile(exportProfile());
    check(addSample(handle, flatten(strokes), utf8(text), isTaught));
    if (only != null) only(only);
  }

  private List<Candidate> candidates(int count, int[] results) {
    List<Candidate> candidates = new ArrayList<>(check(count));
    for (int i = 0; i < count; i++) {
      String text = new String(text(handle, results[2 * i]), StandardCharsets.UTF_8);
      candidates.add(new Candidate(text, Float.intBitsToFloat(results[2 * i + 1])));
    }
    return candidates;
  }

  /** For each candidate, its label and the bits of its score. */
  private static int[] roomFor(int top) {
    if (top < 1) throw new IllegalArgumentException("top must be 1 or more, not " + top);
    return new int[2 * Math.min(top, MAX_CANDIDATES)];
  }

  /** For each point: x, y, and 1 if it starts a stroke. */
  private static float[] flatten(float[][] strokes) {
    int points = 0;
    for (int i = 0; i < strokes.length; i++) {
      if (strokes[i].length % 2 != 0) throw new IllegalArgumentException("stroke " + (i + 1) + " ends with an x alone");
      points += strokes[i].length / 2;
      if (points > Integer.MAX_VALUE / 12) throw new HanpenException(BAD_INK);
    }
    float[] values = new float[3 * points];
    int at = 0;
    for (float[] stroke : strokes) {
      for (int i = 0; i < stroke.length; i += 2) {
        values[at++] = stroke[i];
        values[at++] = stroke[i + 1];
        values[at++] = i == 0 ? 1 : 0;
      }
    }
    return values;
  }

  /** As C wants it. JNI's own strings would split a character such as U+20B9F into surrogates. */
  private static byte[] utf8(String text) {
    if (text == null) return null;
    if (text.indexOf(0) >= 0 || !StandardCharsets.UTF_8.newEncoder().canEncode(text)) throw new HanpenException(BAD_TEXT);
    return (Normalizer.normalize(text, Normalizer.Form.NFC) + '\0').getBytes(StandardCharsets.UTF_8);
  }

  private static int check(int answer) {
    if (answer < 0) throw new HanpenException(answer);
    return answer;
  }

  private static native int open(long[] handle, ByteBuffer pack, int packBytes, ByteBuffer memory, int memoryBytes);
  private static native int read(long handle, float[] ink, boolean isUnfinished, int[] results);
  private static native byte[] text(long handle, int label);
  private static native int only(long handle, byte[] characters);
  private static native void setPriorScale(long handle, float scale);
  private static native int setContext(long handle, int previous);
  private static native int suggest(long handle, int[] results);
  private static native int useProfile(long handle, ByteBuffer buffer, int length, int capacity);
  private static native int profileLength(long handle);
  private static native int addSample(long handle, float[] ink, byte[] text, boolean isTaught);
  private static native int forget(long handle, byte[] text);
  private static native String describe(int status);
}
