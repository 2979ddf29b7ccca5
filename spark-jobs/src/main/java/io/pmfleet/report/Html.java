package io.pmfleet.report;

import io.pmfleet.formats.text.Amounts;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Markup that is safe to put in the page. Text becomes markup only by being escaped, so a label
 * such as {@code <script>} stays a label.
 */
final class Html {
  static final Html NOTHING = new Html("");

  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /**
   * Fills each {@code %s} of a template of ours. {@code Html} goes in as it is, and anything else
   * as text.
   */
  static Html of(String template, Object... parts) {
    var markup = new StringBuilder();
    String[] between = template.split("%s", -1);
    if (between.length != parts.length + 1) {
      throw new IllegalArgumentException(parts.length + " parts do not fit " + template);
    }
    for (int i = 0; i < parts.length; i++) {
      markup.append(between[i]);
      markup.append(
          parts[i] instanceof Html html
              ? html.markup
              : StringEscapeUtils.escapeXml10(parts[i].toString()));
    }
    return new Html(markup.append(between[parts.length]).toString());
  }

  static Html join(List<Html> parts) {
    return new Html(parts.stream().map(Html::toString).collect(Collectors.joining("\n")));
  }

  static Html heading(String text) {
    return of("<h3>%s</h3>", text);
  }

  /** Figures side by side, as many as the window takes. */
  static Html row(List<Html> figures) {
    return figures.isEmpty() ? NOTHING : of("<div class=\"row\">%s</div>", join(figures));
  }

  static Html note(String text) {
    return of("<p class=\"note\">%s</p>", text);
  }

  /** Says how much was left out, if anything was. */
  static Html more(long count, String noun) {
    return count == 0 ? NOTHING : note("Not shown: " + Amounts.count(count, noun) + ".");
  }

  /** The same, with words that say which. */
  static Html more(long count, String noun, String which) {
    return count == 0
        ? NOTHING
        : note("Not shown: " + Amounts.count(count, noun) + " " + which + ".");
  }

  /** A table whose first {@code textColumns} columns hold words, and the rest numbers. */
  static Html table(int textColumns, List<String> header, List<List<String>> rows) {
    Html head = cells("<th class=\"%s\">%s</th>", textColumns, header);
    List<Html> body =
        rows.stream().map(row -> cells("<td class=\"%s\">%s</td>", textColumns, row)).toList();
    return of(
        "<div class=\"table\"><table><thead>%s</thead><tbody>%s</tbody></table></div>",
        head, join(body));
  }

  private static Html cells(String template, int textColumns, List<String> cells) {
    var markup = new StringBuilder("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      markup.append(of(template, i < textColumns ? "text" : "number", cells.get(i)));
    }
    return new Html(markup.append("</tr>").toString());
  }

  @Override
  public String toString() {
    return markup;
  }
}
