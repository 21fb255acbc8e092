package org.robustls.cli;

import java.nio.file.Path;
import java.util.List;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;
import org.robustls.testkit.Check;
import org.robustls.testkit.Contracts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Check that the plugins in a jar keep their contracts. Exits with 1 if one does not.")
final class CheckPluginCommand extends Subcommand {
  @Parameters(paramLabel = "JAR", description = "A plugin jar, or a folder of them.")
  String jar = "";

  @Override
  public Integer call() {
    List<Check> checks = Contracts.checkOutside(plugins(Path.of(jar)));
    if (checks.isEmpty()) {
      throw new InvalidInputException(
          jar
              + " registers no plugin: it needs a file under META-INF/services that names the"
              + " provider's class");
    }
    checks.forEach(out()::println);
    long failed = checks.stream().filter(check -> !check.passed()).count();
    long skipped = checks.stream().filter(check -> !check.wasRun()).count();
    out()
        .println(
            Text.count(checks.size(), "check")
                + ", "
                + failed
                + " failed"
                + (skipped == 0 ? "" : ", " + skipped + " not checked"));
    return failed == 0 ? 0 : 1;
  }
}
