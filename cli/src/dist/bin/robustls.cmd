@echo off
rem Starts robustls from an unpacked distribution. JAVA_HOME picks the Java, and JAVA_OPTS adds options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
for %%j in ("%~dp0..\lib\robustls-cli-*.jar") do set "JAR=%%~fj"
"%JAVA%" "@%~dp0..\lib\jvm.options" -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
