@echo off
rem Runs robustls from this checkout, building it if it is missing. After a change, run: mvn -Dquick -DskipTests package
setlocal
if not exist "%~dp0cli\target\robustls.bash" call mvn -q -B -f "%~dp0pom.xml" -Dquick -DskipTests -pl cli -am package 1>&2 || exit /b 1
for /d %%d in ("%~dp0cli\target\robustls-*") do set "DIST=%%~fd\%%~nxd"
"%DIST%\bin\robustls.cmd" %*
