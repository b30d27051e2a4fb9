import hanpen.Recognizer;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Driver PACK: driver.c for the Java binding. A large pack is mapped read-only, and a small one is on the heap. */
public final class Driver {
  private static final int TOP = 10;
  private static Iterator<String> words;

  private static float number() {
    return (float) Double.parseDouble(words.next());
  }

  private static byte[] bytes() {
    int count = (int) number();
    byte[] bytes = count < 0 ? null : new byte[count];
    for (int i = 0; i < count; i++) bytes[i] = (byte) number();
    return bytes;
  }

  private static String text() {
    byte[] bytes = bytes();
    return bytes == null ? null : new String(bytes, StandardCharsets.UTF_8);
  }

  private static float[][] ink() {
    float[][] strokes = new float[(int) number()][];
    for (int stroke = 0; stroke < strokes.length; stroke++) {
      strokes[stroke] = new float[2 * (int) number()];
      for (int i = 0; i < strokes[stroke].length; i++) strokes[stroke][i] = number();
    }
    return strokes;
  }

  private static List<Object> unsigned(byte[] bytes) {
    List<Object> values = new ArrayList<>();
    for (byte value : bytes) values.add(value & 255);
    return values;
  }

  private static List<Object> listed(List<Recognizer.Candidate> candidates) {
    List<Object> rows = new ArrayList<>();
    for (Recognizer.Candidate candidate : candidates) {
      List<Object> row = unsigned(candidate.text.getBytes(StandardCharsets.UTF_8));
      row.add(0, (double) candidate.score);
      rows.add(row);
    }
    return rows;
  }

  private static Object call(Recognizer pen, String name) {
    switch (name) {
      case "recognize": return listed(pen.recognize(ink(), TOP));
      case "complete": return listed(pen.complete(ink(), TOP));
      case "suggest": return listed(pen.suggest(TOP));
      case "forget": return pen.forget(text()) ? 1 : 0;
      case "export": return unsigned(pen.exportProfile());
      case "only": pen.only(text()); return 0;
      case "prior": pen.setPriorScale(number()); return 0;
      case "learn": pen.learn(ink(), text()); return 0;
      case "accept": pen.accept(ink(), text()); return 0;
      case "import": pen.importProfile(bytes()); return 0;
      case "context":
        int previous = (int) number();
        pen.setContext(previous == 0 ? null : previous == '\n' ? "" : "before" + Character.toString(previous));
        return 0;
      default: throw new IllegalArgumentException(name);
    }
  }

  public static void main(String[] arguments) throws IOException {
    words = Arrays.asList(new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\\s+")).iterator();
    Recognizer pen;
    try (FileInputStream file = new FileInputStream(arguments[0])) {
      ByteBuffer pack = file.getChannel().map(FileChannel.MapMode.READ_ONLY, 0, file.getChannel().size());
      if (pack.remaining() < 100_000) pack = ByteBuffer.allocate(pack.remaining() + 1).put((byte) 0).put(pack).position(1);
      pen = new Recognizer(pack);
    } catch (Recognizer.HanpenException refusal) {
      System.out.println(refusal.status);
      return;
    }
    // The recogniser alone must keep its buffers alive.
    System.gc();
    while (words.hasNext()) {
      try {
        System.out.println(call(pen, words.next()));
      } catch (Recognizer.HanpenException refusal) {
        System.out.println(refusal.status);
      }
    }
  }
}
