package org.robustls.core.support.script;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.MapMaker;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.io.Digests;
import org.robustls.core.support.io.Resources;

/** A user's script, with the parameters that its spec passes to its functions. */
public final class Script {
  /** Specs that differ only in their parameters share their processes. */
  private static final Map<List<String>, ScriptPool> POOLS = new MapMaker().weakValues().makeMap();

  /**
   * The languages, with their interpreter and the program that loads a script and answers calls.
   */
  public enum Language {
    R("host.R", "Rscript", "the command that runs R scripts"),
    PYTHON("host.py", "python3", "the command that runs Python");

    private final String host;
    private final String command;
    private final String meaning;

    Language(String host, String command, String meaning) {
      this.host = host;
      this.command = command;
      this.meaning = meaning;
    }

    /** Of a provider, whose script must define what is described. */
    public Parameter<?>[] parameters(String defines) {
      return new Parameter<?>[] {file(defines), interpreter()};
    }

    private static Parameter<Path> file(String defines) {
      return Parameter.file(
          "script",
          "a file that defines "
              + defines
              + "; it is run with your rights, and gets any other parameters");
    }

    private Parameter<String> interpreter() {
      return Parameter.text("interpreter", meaning).withDefault(command);
    }

    /**
     * Starts the script that the arguments name.
     *
     * @param signature of the function that it must define, such as {@code fit(X, y)}
     * @throws InvalidInputException if the interpreter, a package or that function is missing
     */
    public Script load(Arguments arguments, String signature) {
      Path script = arguments.get(file("")).toAbsolutePath();
      List<String> start =
          List.of(
              arguments.get(interpreter()),
              Resources.unpacked(Script.class, host).toString(),
              script.toString(),
              signature);
      return new Script(
          POOLS.computeIfAbsent(
              ImmutableList.<String>builder().addAll(start).add(Digests.of(script)).build(),
              unused -> new ScriptPool(start)),
          arguments.others());
    }
  }

  private final ScriptPool pool;
  private final Arguments.Others parameters;

  private Script(ScriptPool pool, Arguments.Others parameters) {
    this.pool = pool;
    this.parameters = parameters;
  }

  /**
   * With the spec's parameters after the call's own arguments. A function that is not defined
   * returns nothing.
   */
  public Reply call(Call call) {
    parameters.numbers().forEach(call::number);
    parameters.texts().forEach(call::text);
    return pool.call(call);
  }

  /** Starts a process for this thread's next call, if none is idle. */
  public void prepare() {
    pool.prepare();
  }

  /** Those of the interpreter and of the packages that the script names. */
  public String versions() {
    return pool.versions;
  }
}
