package org.robustls.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;

/**
 * Submits a run to Slurm: an array job of shards, and a merge that follows it however it ends, so
 * that it can name what is missing.
 */
record Slurm(List<String> command, List<String> sbatchOptions, Path folder) {
  /** Returns the two jobs' ids. The arguments are those of each command, after its name. */
  List<String> submit(int shards, List<String> ofRun, List<String> ofMerge) throws IOException {
    Path parts = Files.createDirectories(folder.toAbsolutePath().resolve("shards"));
    String logs = "--output=" + parts.toString().replace("%", "%%") + "/slurm-";
    String array =
        sbatch(
            line("run", ofRun)
                + " --shard \"$SLURM_ARRAY_TASK_ID/"
                + shards
                + "\" --threads \"${SLURM_CPUS_PER_TASK:-1}\" --out "
                + quoted(parts + "/")
                + "\"$SLURM_ARRAY_TASK_ID-of-"
                + shards
                + "\"",
            "--job-name=robustls-run",
            logs + "%A-%a.log",
            "--array=1-" + shards);
    List<String> merge = new ArrayList<>(ofMerge);
    merge.addAll(List.of("--out", folder.toAbsolutePath().toString()));
    IntStream.rangeClosed(1, shards)
        .forEach(index -> merge.add(parts.resolve(index + "-of-" + shards).toString()));
    return List.of(
        array,
        sbatch(
            line("merge", merge),
            "--job-name=robustls-merge",
            logs + "%j.log",
            "--dependency=afterany:" + array));
  }

  private String line(String subcommand, List<String> arguments) {
    return Stream.of(
            command.subList(0, 1),
            List.of(subcommand),
            command.subList(1, command.size()),
            arguments)
        .flatMap(List::stream)
        .map(Slurm::quoted)
        .collect(Collectors.joining(" ", "exec ", ""));
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  private String sbatch(String line, String... options) throws IOException {
    Process process;
    try {
      process =
          new ProcessBuilder(
                  Stream.of(List.of("sbatch", "--parsable"), List.of(options), sbatchOptions)
                      .flatMap(List::stream)
                      .toList())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot start sbatch; is this a machine of a Slurm cluster? Elsewhere, use --shard and"
              + " merge",
          e);
    }
    try (Writer script = process.outputWriter(StandardCharsets.UTF_8)) {
      script.write("#!/bin/sh\n" + line + "\n");
    } catch (IOException refusedEarly) {
      // Its output tells why.
    }
    String said =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    Matcher id = Pattern.compile("(?m)^(\\d+)(;.*)?$").matcher(said);
    if (process.onExit().join().exitValue() != 0 || !id.find()) {
      throw new InvalidInputException("sbatch refused the job: " + said);
    }
    return id.group(1);
  }
}
