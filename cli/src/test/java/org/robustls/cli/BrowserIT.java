package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustls.core.Fixtures;

@Tag("slow")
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
          + ", label " + document.querySelector("#summary").innerText.includes("<marquee><img src=x onerror=alert")
          + ", requests " + performance.getEntriesByType("resource").length;
      </script>
      """;

  @TempDir Path folder;

  /** The page's DOM once Chromium has run a script at its end. */
  private String opened(String page, String probe) throws Exception {
    Product product = new Product(folder);
    String browser =
        product.run("sh", "-c", "command -v chromium || command -v google-chrome").out().strip();
    assertThat(browser).as("Chromium, which .ci/run installs").isNotEmpty();
    Path probed =
        Files.writeString(
            folder.resolve("probed.html"),
            Files.readString(folder.resolve(page)).replace("</body>", probe + "</body>"));
    Product.Finished shown =
        product
            .run(
                browser,
                "--headless",
                System.getProperty("user.name").equals("root") ? "--no-sandbox" : "--no-first-run",
                "--disable-gpu",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                probed.toUri().toString())
            .succeeded();
    assertThat(shown.err()).doesNotContain("CONSOLE");
    return shown.out();
  }

  @Test
  void theReportOfAFitDrawsEveryRowAndKeepsMarkupAsText() throws Exception {
    Files.writeString(
        folder.resolve("t.csv"),
        Files.readString(Fixtures.ROOT.resolve("examples/stackloss.csv"))
            .replace("Air.Flow", "</td><img src=x>"));
    new Product(folder)
        .shell("robustls fit t.csv --target stack.loss --estimator mm --report fit.html")
        .succeeded();
    String probe =
        """
        <script>
        const drawn = svg => [...svg.querySelectorAll("path")].some(dots => dots.getBBox().width > 150 && dots.getAttribute("d").split("M").length === 22);
        document.title = "plots " + [...document.querySelectorAll("figure svg")].filter(drawn).length
            + ", markup " + document.querySelectorAll("img").length
            + ", name " + document.querySelector("#coefficients").innerText.includes("</td><img src=x>")
            + ", requests " + performance.getEntriesByType("resource").length;
        </script>
        """;
    assertThat(opened("fit.html", probe))
        .contains("<title>plots 5, markup 0, name true, requests 0</title>");
  }

  @Test
  void theReportWorksOfflineAndKeepsMarkupAsText() throws Exception {
    Product product = new Product(folder);
    Files.writeString(
        folder.resolve("s.yaml"),
        "{name: '</title><img src=x>', replications: 30, estimators: [ols, huber], scenarios:"
            + " [{label: '</script></svg><marquee><img src=x onerror=alert(1)>', design: inc,"
            + " noise: laplace, n: [30, 60], bounds: ridge-asymptotic}]}");
    product.run("robustls", "run", "s.yaml", "--out", "out").succeeded();
    assertThat(opened("out/report.html", PROBE))
        .contains("<title>sorted true, plots 5, markup 0, label true, requests 0</title>");
  }

  @Test
  void aReaderHidesAndHighlightsEstimators() throws Exception {
    Files.writeString(
        folder.resolve("s.yaml"),
        "{replications: 5, estimators: [ols, l1, {name: huber, label: \"it's <i>\"}], scenarios:"
            + " {design: inc, noise: laplace, n: 30, contamination: {name: gross, share: [0, 0.1,"
            + " 0.2]}}}");
    new Product(folder).shell("robustls run s.yaml --out out").succeeded();
    String probe =
        """
        <script>
        const [first, , last] = document.querySelectorAll("#series [data-name]");
        first.querySelector("input").click();
        last.querySelector("button").click();
        const seen = ["ols", "l1", "it's <i>"].map(name => [...document.querySelectorAll("#sweeps [data-series]")]
            .filter(part => part.dataset.series === name).map(part => getComputedStyle(part))
            .reduce((most, style) => Math.max(most, style.display === "none" ? 0 : style.opacity), -1));
        document.title = "seen " + seen.join(" ");
        </script>
        """;
    assertThat(opened("out/report.html", probe)).contains("<title>seen 0 0.12 1</title>");
  }
}
