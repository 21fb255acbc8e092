package org.robustls.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import com.google.auto.service.AutoService;
import org.slf4j.Logger;

/**
 * Sends robustls's messages to standard error, and silences the libraries unless ROBUSTLS_DEBUG is
 * set. Not API: logback needs it public.
 */
@AutoService(Configurator.class)
public final class Logging extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            System.err.println(
                Streams.harmless(
                    (event.getLevel().isGreaterOrEqual(Level.WARN) ? "warning: " : "")
                        + event.getFormattedMessage()
                        + (event.getThrowableProxy() == null
                            ? ""
                            : ": " + event.getThrowableProxy().getMessage())));
          }
        };
    appender.setContext(loggers);
    appender.start();
    loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
    loggers
        .getLogger(Logger.ROOT_LOGGER_NAME)
        .setLevel(System.getenv("ROBUSTLS_DEBUG") == null ? Level.OFF : Level.INFO);
    loggers.getLogger("org.robustls").setLevel(Level.INFO);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
