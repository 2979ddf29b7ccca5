package io.pmfleet.store;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.function.IOConsumer;

/** The parts of a record, each after its name and its length. Unknown ones are passed over. */
interface Sections {
  /** A section's bytes; none if the record lacks it. */
  DataInputStream open(String name);

  static void write(DataOutputStream out, String name, IOConsumer<DataOutputStream> content)
      throws IOException {
    byte[] bytes = Envelope.bytesOf(content);
    Envelope.writeText(out, name);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static Sections read(DataInputStream in) throws IOException {
    Map<String, byte[]> all = new HashMap<>();
    while (in.available() > 0) {
      all.put(Envelope.readText(in), in.readNBytes(in.readInt()));
    }
    return name ->
        new DataInputStream(new ByteArrayInputStream(all.getOrDefault(name, new byte[0])));
  }
}
