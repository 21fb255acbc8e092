package org.robustls.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.robustls.cli.Console;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.threads.Daemons;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.experiments.Results;
import org.robustls.models.Model;
import org.robustls.reports.FitReport;

/** The protocol, in process. The tests in clients/ use it through real processes. */
@Timeout(120)
class ServerTest {
  private static final String CSV =
      "g,x,y\nb,1,2\na,2,5\nb,3,4\na,5,9\nb,4,6\na,7,7\n,6,11\nb,9,10\na,8,30\n";

  @TempDir Path folder;
  private final InputStream usualInput = System.in;
  private Pipe requests;
  private Wire client;
  private Server server;
  private FutureTask<Boolean> serving;
  private final List<String> interim = new ArrayList<>();

  @BeforeEach
  void start() throws IOException {
    Files.writeString(folder.resolve("t.csv"), CSV);
    requests = Pipe.open();
    Pipe replies = Pipe.open();
    client = new Wire(replies.source(), Channels.newOutputStream(requests.sink()));
    server =
        new Server(
            requests.source(),
            Channels.newOutputStream(replies.sink()),
            (arguments, out, err, folders) -> {
              server.notes().println("warning: from a plugin");
              return Console.COMMANDS.run(arguments, out, err, folders);
            });
    serving =
        new FutureTask<>(
            () -> {
              server.serve();
              return true;
            });
    Daemons.start(serving);
    assertThat(client.read().orElseThrow().integerArray("protocol").orElseThrow())
        .containsExactly(1);
  }

  @AfterEach
  void stop() throws IOException {
    requests.sink().close();
    System.setIn(usualInput);
  }

  private Message ask(String operation, Message request) throws IOException {
    client.write(request.text("op", operation));
    while (true) {
      Message reply = client.read().orElseThrow();
      if (!reply.required("status").equals("working")) {
        return reply;
      }
      interim.addAll(reply.texts("warnings"));
    }
  }

  private static Message table(String kind) {
    return new Message()
        .texts("names", List.of("g", "x", "y"))
        .integers(kind, 1, 0, 1, 0, 1, 0, -1, 1, 0)
        .texts("levels", List.of("a", "b"))
        .arrays(
            "numbers",
            new double[][] {{1, 2, 3, 5, 4, 7, 6, 9, 8}, {2, 5, 4, 9, 6, 7, 11, 10, 30}});
  }

  private static Message fit(String formula) {
    return table("words").text("formula", formula).text("estimator", "huber");
  }

  private static Message about(Message fit) {
    return new Message().text("key", fit.required("key"));
  }

  private static double[] values(JsonNode object) {
    return object.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  private static double[] array(Message reply, String name) {
    return reply.firstArray(name).orElseThrow(() -> new AssertionError(reply.texts("message")));
  }

  @Test
  void aFitHasTheNumbersOfTheCommand() throws IOException {
    JsonNode command =
        Console.in(
                folder,
                "fit ~/t.csv --formula y~g+x --estimator huber --errors hc1 --level 0.9 --test x"
                    + " --json --save ~/m.json")
            .json();
    Message fit = ask("fit", fit("y ~ g + x").text("errors", "hc1").text("seed", "1"));
    assertThat(array(fit, "estimates")).isEqualTo(values(command.get("coefficients")));
    assertThat(fit.integerArray("lines").orElseThrow()).hasSize(8).doesNotContain(7);
    Message inferred = ask("infer", about(fit).numbers("level", 0.9));
    assertThat(array(inferred, "standard_errors"))
        .isEqualTo(values(command.get("standard_errors")));
    assertThat(array(inferred, "upper")[2]).isEqualTo(command.at("/intervals/x/1").asDouble());
    assertThat(Math.sqrt(ask("covariance", about(fit)).arrays("covariance")[2][2]))
        .isEqualTo(command.at("/standard_errors/x").asDouble());
    assertThat(array(ask("test", about(fit).text("hypothesis", "x")), "test")[3])
        .isEqualTo(command.at("/tests/0/p_value").asDouble());
    ask("save", about(fit).text("file", folder + "/sent.json"));
    Message loaded = ask("load", new Message().text("file", folder + "/sent.json"));
    Message again = ask("load", new Message().text("model", loaded.required("model")));
    Message predicted =
        ask(
            "predict",
            table("categories")
                .text("key", again.required("key"))
                .text("interval", "prediction")
                .numbers("level", 0.5));
    assertThat(array(predicted, "predictions"))
        .isEqualTo(Model.load(folder.resolve("m.json")).predict(folder.resolve("t.csv")));
    assertThat(predicted.texts("warnings"))
        .singleElement()
        .asString()
        .startsWith("1 row without a prediction");
    assertThat(ask("infer", about(again)).required("message"))
        .isEqualTo("a saved model can only predict");
    ask("report", about(fit).text("file", folder + "/r.html"));
    assertThat(FitReport.isReport(folder.resolve("r.html"))).isTrue();
    assertThat(ask("save", about(fit).text("file", folder + "/t.csv")).required("status"))
        .isEqualTo("invalid");
    assertThat(folder.resolve("t.csv")).hasContent(CSV);
  }

  @Test
  void aMatrixLongerThanTheBuffersArrivesWhole() throws IOException {
    DataSet data = Fixtures.heavy(1, 70_001, 3);
    double[] weights = Vectors.generate(data.rows(), i -> 1 + i % 3);
    Message reply =
        ask(
            "estimate",
            new Message()
                .text("estimator", "huber")
                .arrays("features", data.columns())
                .numbers("response", data.response())
                .numbers("weights", weights)
                .text("weight_kind", "sampling"));
    Fit fit =
        Estimators.of("huber")
            .fit(
                Problem.of(
                    DataSet.ofColumns(data.columns(), data.response()),
                    Optional.of(RowWeights.of(RowWeights.Meaning.SAMPLING, weights)),
                    List.of()),
                RandomStream.of(1));
    assertThat(array(reply, "estimates")).isEqualTo(fit.coefficients());
    assertThat(array(reply, "robustness_weights")).isEqualTo(fit.weights().orElseThrow());
  }

  @Test
  void whateverUsesTheErrorsCarriesTheirWarnings() throws IOException {
    for (String operation : List.of("infer", "covariance", "test", "predict")) {
      Message fit = ask("fit", fit("y ~ x").text("cluster", "g").text("errors", "cr1"));
      assertThat(fit.texts("warnings")).noneMatch(warning -> warning.contains("clusters"));
      assertThat(
              ask(
                      operation,
                      table("words")
                          .text("key", fit.required("key"))
                          .text("hypothesis", "x")
                          .text("interval", "confidence"))
                  .texts("warnings"))
          .as(operation)
          .singleElement()
          .asString()
          .contains("only 2 clusters");
    }
  }

  @Test
  void aForgottenFitIsSentAgainAndMustComeOutTheSame() throws IOException {
    assertThat(ask("infer", new Message().text("key", "of another process")).required("status"))
        .isEqualTo("forgotten");
    double[] estimates = array(ask("fit", fit("y ~ x")), "estimates");
    assertThat(ask("fit", fit("y ~ x").numbers("expected", estimates)).required("status"))
        .isEqualTo("done");
    for (double[] other :
        List.of(
            Vectors.scaled(1.0001, estimates),
            new double[] {estimates[0]},
            new double[] {estimates[0], Double.NaN})) {
      assertThat(ask("fit", fit("y ~ x").numbers("expected", other)).required("message"))
          .contains("came out differently");
    }
  }

  @Test
  void badRequestsAreRefusedInAClientsWords() throws IOException {
    Map<String, Message> refusals =
        Map.of(
            "Did you mean 'age'", fit("y ~ agee").text("unsent", "age"),
            "cr1 needs the argument cluster",
                about(ask("fit", fit("y ~ x").text("errors", "cr1"))).text("op", "infer"),
            "seed: must be a whole number", fit("y ~ x").text("seed", "1.5"),
            "lacks the field 'formula'", table("words").text("estimator", "ols"),
            "has the wrong type", table("words").numbers("estimator", 1),
            "do not match their names", fit("y ~ x").numbers("numbers", 1),
            "unknown request 'dance'", new Message().text("op", "dance"),
            "unknown kind of interval",
                table("words")
                    .text("op", "predict")
                    .text("interval", "wide")
                    .text("key", ask("fit", fit("y ~ x")).required("key")));
    for (Map.Entry<String, Message> refusal : refusals.entrySet()) {
      Message reply = ask("fit", refusal.getValue());
      assertThat(reply.required("message")).contains(refusal.getKey()).doesNotContain("--");
      assertThat(reply.required("status")).isEqualTo("invalid");
    }
  }

  private static Message command(Message table, String line) {
    return table.texts("arguments", Splitter.on(' ').splitToList(line));
  }

  @Test
  void aCommandAnswersWithColumns() throws IOException {
    String bound = "bound --design=inc:d=10 --noise=gaussian --n=1000 gaussian-exact ";
    Message reply = ask("command", command(new Message(), bound + "--csv"));
    assertThat(array(reply, "column:value"))
        .containsExactly(Console.in(folder, bound + "--json").json().get("value").asDouble());
    assertThat(reply.texts("column:applies")).containsExactly("true");
    assertThat(reply.integerArray("column:n").orElseThrow()).containsExactly(1000);
    assertThat(interim).containsExactly("from a plugin");
    assertThat(ask("command", command(new Message(), "bound --desing=x")).required("message"))
        .contains("--design");
  }

  @Test
  void aStudyTakesASentTableAsItTakesTheFile() throws IOException {
    String flags = " --formula=y~g+x --estimator=ols --replications=50 ";
    // The samples follow from the table's bytes and from how it is read, so those must be the same.
    Console.in(
            folder,
            "compare ~/t.csv"
                + flags
                + String.join(" ", new SentTable(table("categories")).readingFlags())
                + " --n=30 --out=~/file")
        .succeeded();
    Message compared =
        ask(
            "command",
            command(table("categories"), "compare" + flags + "--n=30 --out=" + folder + "/sent"));
    assertThat(array(compared, "column:mean"))
        .containsExactly(Results.open(folder.resolve("file")).summaries().get(0).mean());
    assertThat(compared.required("folder")).endsWith("sent");
    assertThat(
            array(
                ask("command", command(table("words"), "plan" + flags + "--risk=9 --json")),
                "column:reached"))
        .containsExactly(
            Console.in(folder, "plan ~/t.csv" + flags + "--risk=9 --json")
                .json()
                .get("reached")
                .asDouble());
  }

  @Test
  void wordsThatLookLikeNumbersStayCategoriesInAStudy() throws IOException {
    Message table =
        new Message()
            .texts("names", List.of("g", "y"))
            .integers("words", 0, 1, 2, 0, 1, 2)
            .texts("levels", List.of("1", "2", "5"))
            .numbers("numbers", 1, 4, 2, 3, 7, 2);
    assertThat(
            ask(
                    "command",
                    command(
                        table,
                        "compare --formula=y~g --estimator=ols --n=50 --replications=2 --out="
                            + folder
                            + "/out"))
                .integerArray("column:d")
                .orElseThrow())
        .containsOnly(3);
  }

  @Test
  void aPlanOnADesignSpeaksOfNoTable() throws IOException {
    Message plan =
        ask(
            "command",
            command(
                new Message(),
                "plan --design=inc:d=2 --noise=gaussian --estimator=ols --risk=1e-9"
                    + " --replications=50 --json"));
    assertThat(array(plan, "column:n_limit")[0]).isGreaterThan(Integer.MAX_VALUE);
    assertThat(plan.texts("warnings")).isEmpty();
  }

  @Test
  void itEndsWithItsInputEvenWithinAMessage() throws Exception {
    requests.sink().write(ByteBuffer.wrap(new byte[] {3, 0, 0, 0, 2}));
    requests.sink().close();
    assertThat(serving.get()).isTrue();
  }

  @Test
  void textIsNoRequest() throws IOException {
    requests.sink().write(ByteBuffer.wrap("hello there\n".getBytes(UTF_8)));
    assertThatThrownBy(serving::get)
        .hasCauseInstanceOf(InvalidInputException.class)
        .hasMessageContaining("not in the protocol");
  }
}
