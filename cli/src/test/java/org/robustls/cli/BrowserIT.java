package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrowserIT {
  /** Clicks a column twice and writes down what the browser drew. */
  private static final String PROBE =
      """
      <script>
      const head = document.querySelectorAll("#summary th")[3];
      head.click();
      head.click();
      const medians = [...document.querySelectorAll("#summary tbody tr")].map(row => parseFloat(row.cells[3].textContent));
      const plots = [...document.querySelectorAll("figure svg")];
      document.title = "sorted " + medians.every((value, i) => i === 0 || value <= medians[i - 1])
          + ", plots " + plots.filter(svg => svg.getBBox().width > 100 && svg.querySelectorAll("text").length > 3).length
          + ", markup " + document.querySelectorAll("img, marquee").length
          + ", label " + document.querySelector("#summary").innerText.includes("<marquee><img src=x onerror=alert(1)>")
          + ", requests " + performance.getEntriesByType("resource").length;
      </script>
      """;

  @TempDir Path folder;

  @Test
  void theReportWorksOfflineAndKeepsMarkupAsText() throws Exception {
    Product product = new Product(folder);
    String browser =
        product.run("sh", "-c", "command -v chromium || command -v google-chrome").out().strip();
    assumeTrue(!browser.isEmpty(), "needs Chromium, which .ci/run installs");
    Files.writeString(
        folder.resolve("s.yaml"),
        "{name: '</title><img src=x>', replications: 30, estimators: [ols, huber], scenarios:"
            + " [{label: '</script></svg><marquee><img src=x onerror=alert(1)>', design: inc,"
            + " noise: laplace, n: [30, 60], bounds: ridge-asymptotic}]}");
    product.run("robustls", "run", "s.yaml", "--out", "out").succeeded();
    Path page =
        Files.writeString(
            folder.resolve("probed.html"),
            Files.readString(folder.resolve("out/report.html"))
                .replace("</body>", PROBE + "</body>"));
    Product.Finished shown =
        product
            .run(
                browser,
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString())
            .succeeded();
    assertThat(shown.out())
        .contains("<title>sorted true, plots 5, markup 0, label true, requests 0</title>");
    assertThat(shown.err()).doesNotContain("CONSOLE");
  }
}
