@echo off
rem Runs bfork from this clone on Windows, and first builds it if a source has changed.
rem Unlike ./bfork, it has no start-up cache and no lock against two builds at once, and it misses a deleted source.
setlocal EnableExtensions DisableDelayedExpansion

rem The JVM announces these on standard error, and they are meant for other programs.
set "JAVA_TOOL_OPTIONS="
set "_JAVA_OPTIONS="
set "JDK_JAVA_OPTIONS="

set "root=%~dp0"
pushd "%root%"
call :prepare <nul 1>&2
set "failed=%errorlevel%"
popd
if not "%failed%"=="0" exit /b 1

if not defined BFORK_JAVA_OPTIONS set "BFORK_JAVA_OPTIONS=-XX:-DisplayVMOutput"
"%jdk%\bin\java.exe" "@%root%cli\src\dist\jvm.options" %BFORK_JAVA_OPTIONS% -jar "%root%cli\target\bfork.jar" %*
exit /b %errorlevel%

:prepare
call :find_jdk
if not defined jdk (
    echo bfork: error: no JDK 25 was found. Install one, such as Temurin 25, or set JAVA_HOME to it.
    exit /b 1
)
set "copies=target\windows"
for %%m in (. runtime cli) do call :copy_changes %%m\pom.xml %copies%\%%m\
for %%m in (runtime cli) do call :copy_changes /s %%m\src\main %copies%\%%m\main\
call :copy_changes examples\*.bf %copies%\examples\
if exist %copies%\built if exist cli\target\bfork.jar exit /b 0

where mvn.cmd >nul 2>nul
if errorlevel 1 (
    echo bfork: error: Maven was not found. Put version 3.8 or later on the PATH.
    exit /b 1
)
echo bfork: building with "%jdk%"; that takes seconds, or longer if Maven has to download
set "JAVA_HOME=%jdk%"
call mvn.cmd -B -Dquick -Dmaven.test.skip -pl cli -am package >target\build.log 2>&1
if errorlevel 1 (
    echo bfork: error: the build failed; its log is "%root%target\build.log"
    exit /b 1
)
type nul >%copies%\built
exit /b 0

rem Only xcopy compares dates to the second. It prints a line for each file that is newer than its copy, and a total.
:copy_changes
for /f "skip=1" %%f in ('xcopy /d /y %*') do if exist %copies%\built del %copies%\built
exit /b

:find_jdk
set "jdk="
call :try_jdk "%JAVA_HOME%"
if defined jdk exit /b
for /f "delims=" %%f in ('where javac.exe 2^>nul') do call :try_jdk "%%~dpf.."
for %%v in ("Eclipse Adoptium" Java Microsoft) do for /d %%d in ("%ProgramFiles%\%%~v\*") do call :try_jdk "%%~d"
exit /b

:try_jdk
if defined jdk exit /b
if not exist "%~1\bin\javac.exe" exit /b
if not exist "%~1\release" exit /b
set "version=none"
for /f "usebackq tokens=1,2 delims==" %%a in ("%~1\release") do if "%%a"=="JAVA_VERSION" set version=%%b
if "%version:~1,2%"=="25" set "jdk=%~f1"
exit /b
