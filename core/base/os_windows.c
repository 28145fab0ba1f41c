// Windows 10 and later. Names go through the wide functions, whatever the code page.
#include "core/base/os.h"

#include "core/base/text.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <psapi.h>
#include <shellapi.h>
#include <signal.h>
#include <string.h>
#include <wchar.h>

#define CHILD_MARK L"FRUSTA_CHILD"

enum { LONGEST_PATH = 1 << 15 };

static wchar_t *widen(const char *text) {
    const int count = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = memory_zeroed((size_t)count + 1, sizeof *wide);
    MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, count);
    return wide;
}

static char *narrow(const wchar_t *wide) {
    const int count = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = memory_zeroed((size_t)count + 1, 1);
    WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, count, NULL, NULL);
    return text;
}

// NULL if it is not set. The caller frees the result.
static char *variable(const wchar_t *name) {
    const wchar_t *value = _wgetenv(name);
    return value && *value ? narrow(value) : NULL;
}

// Moves the reason for a failure into errno.
static bool succeeded(BOOL result) {
    switch (result ? ERROR_SUCCESS : GetLastError()) {
    case ERROR_SUCCESS:
        break;
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
        errno = ENOENT;
        break;
    case ERROR_ALREADY_EXISTS:
        errno = EEXIST;
        break;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
        errno = EACCES;
        break;
    case ERROR_DISK_FULL:
        errno = ENOSPC;
        break;
    default:
        errno = EIO;
    }
    return result;
}

static HANDLE handle_of(intptr_t number) {
    return (HANDLE)number; // NOLINT(performance-no-int-to-ptr): a handle is no address.
}

static bool is_connected(FILE *stream) {
    return _fileno(stream) >= 0 && _get_osfhandle(_fileno(stream)) >= 0 &&
           GetFileType(handle_of(_get_osfhandle(_fileno(stream)))) != FILE_TYPE_UNKNOWN;
}

static bool is_console(FILE *stream) {
    return is_connected(stream) &&
           GetConsoleMode(handle_of(_get_osfhandle(_fileno(stream))), &(DWORD){0});
}

// A windowed program gets no console, so it borrows that of the terminal that started it.
static void connect_streams(void) {
    const bool has_console = !_wgetenv(CHILD_MARK) && AttachConsole(ATTACH_PARENT_PROCESS);
    FILE *const streams[] = {stdin, stdout, stderr};
    for (size_t i = 0; i < COUNT_OF(streams); i++) {
        if (has_console && !is_connected(streams[i])) {
            freopen(i == 0 ? "CONIN$" : "CONOUT$", i == 0 ? "r" : "w+", streams[i]);
        }
        // Typed input stays text, so that Ctrl+Z ends it.
        if (is_connected(streams[i]) && (i > 0 || !is_console(streams[i]))) {
            _setmode(_fileno(streams[i]), _O_BINARY);
            setvbuf(streams[i], NULL, _IOFBF, 1 << 16);
        }
    }
}

// Windows takes the \" that ends "C:\my dir\" for a quote within the word, though that is what
// PowerShell's completion writes. This doubles such a backslash, unless the word has other quotes.
static wchar_t *mended_command_line(void) {
    const wchar_t *line = GetCommandLineW();
    wchar_t *mended = memory_zeroed(2 * wcslen(line) + 1, sizeof *mended);
    bool quoted = false;
    bool has_quotes = false;
    bool escaped = false;
    for (wchar_t *to = mended; *line; *to++ = *line++) {
        if (*line == L'"' && escaped && quoted && !has_quotes && (line[1] == L' ' || !line[1])) {
            *to++ = L'\\';
            escaped = false;
        }
        if (*line == L'"') {
            quoted = escaped ? quoted : !quoted;
            has_quotes = escaped;
        }
        escaped = *line == L'\\' && !escaped;
    }
    return mended;
}

int os_run_main(int argc, char **argv, int (*run)(int argc, char **argv)) {
    // An empty card reader should be an error, and no dialog.
    SetErrorMode(SEM_FAILCRITICALERRORS);
    connect_streams();
    const UINT code_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    wchar_t *line = mended_command_line();
    wchar_t **wide = CommandLineToArgvW(line, &argc);
    free(line);
    argv = memory_zeroed((size_t)argc + 1, sizeof *argv);
    for (int i = 0; i < argc; i++) {
        argv[i] = narrow(wide[i]);
    }
    LocalFree((void *)wide);
    const int status = run(argc, argv);
    for (int i = 0; i < argc; i++) {
        free(argv[i]);
    }
    free((void *)argv);
    fflush(NULL);
    SetConsoleOutputCP(code_page);
    return status;
}

void os_report_failure(const char *message) {
    if (is_connected(stderr)) {
        stderr_print("frusta: %s\n", message);
        return;
    }
    wchar_t *wide = widen(message);
    wide[0] = (wchar_t)towupper(wide[0]);
    MessageBoxW(NULL, wide, L"Frusta", MB_ICONERROR | MB_SETFOREGROUND);
    free(wide);
}

// Whether U+2018 to U+201E comes next. PowerShell takes these for ' and ".
static bool is_curly_quote(const char *at, unsigned char last) {
    return strncmp(at, "\xe2\x80", 2) == 0 && (unsigned char)at[2] >= 0x98 &&
           (unsigned char)at[2] <= last;
}

// Double quotes suit both cmd and PowerShell. A word that either would expand is for PowerShell.
char *os_quote(const char *word) {
    bool is_inert = !strpbrk(word, "\"$`%!");
    for (const char *at = word; *at; at++) {
        is_inert = is_inert && !is_curly_quote(at, 0x9e);
    }
    Text quoted = {0};
    text_add(&quoted, is_inert ? "\"" : "'");
    for (; *word; word++) {
        const bool is_doubled = !is_inert && (*word == '\'' || is_curly_quote(word, 0x9b));
        text_add(&quoted, "%s%c", is_doubled ? "'" : "", *word);
    }
    text_add(&quoted, is_inert ? "\"" : "'");
    return quoted.items;
}

static bool is_slash(char character) {
    return character == '/' || character == '\\';
}

size_t os_root_length(const char *path) {
    if (isalpha((unsigned char)path[0]) && path[1] == ':') {
        return 2U + is_slash(path[2]);
    }
    if (!is_slash(path[0]) || !is_slash(path[1])) {
        return is_slash(path[0]);
    }
    size_t length = 2;
    for (int part = 0; part < 2; part++) {
        length += strcspn(path + length, "/\\");
        length += is_slash(path[length]);
    }
    return length;
}

const char *os_forbidden_in_names(void) {
    return "<>:\"|?*";
}

void os_make_portable(char *path) {
    while ((path = strchr(path, '\\'))) {
        *path = '/';
    }
}

// In full, and with the \\?\ that lifts the limit of 260 characters. The caller frees it.
static wchar_t *system_path(const char *path) {
    wchar_t *wide = widen(path);
    wchar_t *full = memory_zeroed(LONGEST_PATH, sizeof *full);
    GetFullPathNameW(wide, LONGEST_PATH, full, NULL);
    free(wide);
    // A folder must leave room for a name of 12 characters.
    if (wcslen(full) < MAX_PATH - 12 || wcsncmp(full, L"\\\\?\\", 4) == 0) {
        return full;
    }
    char *plain = narrow(full);
    Text marked = {0};
    text_add(&marked, "\\\\?\\%s%s", *plain == '\\' ? "UNC" : "", plain + (*plain == '\\'));
    wide = widen(marked.items);
    free(marked.items);
    free(plain);
    free(full);
    return wide;
}

FILE *os_open(const char *path, const char *mode) {
    wchar_t *wide = system_path(path);
    wchar_t *wide_mode = widen(mode);
    FILE *file = _wfopen(wide, wide_mode);
    const int reason = errno;
    free(wide_mode);
    free(wide);
    // Windows says of a folder that permission is denied.
    errno = !file && os_path_kind(path) == PATH_FOLDER ? EISDIR : reason;
    return file;
}

void os_remove(const char *path) {
    wchar_t *wide = system_path(path);
    DeleteFileW(wide);
    free(wide);
}

PathKind os_path_kind(const char *path) {
    wchar_t *wide = system_path(path);
    // NUL, CON and pipes come out so, and asking after a pipe would connect to it.
    const bool is_device = wcsncmp(wide, L"\\\\.\\", 4) == 0;
    const DWORD attributes = is_device ? 0 : GetFileAttributesW(wide);
    free(wide);
    if (is_device || attributes == INVALID_FILE_ATTRIBUTES) {
        return is_device ? PATH_SPECIAL : PATH_MISSING;
    }
    return attributes & FILE_ATTRIBUTE_DIRECTORY ? PATH_FOLDER : PATH_FILE;
}

// Follows links, and is in no other program's way.
static HANDLE open_to_ask(const char *path) {
    wchar_t *wide = system_path(path);
    HANDLE file = os_path_kind(path) == PATH_SPECIAL
                      ? INVALID_HANDLE_VALUE
                      : CreateFileW(wide, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                    NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    free(wide);
    return file;
}

static bool describe_file(const char *path, BY_HANDLE_FILE_INFORMATION *about) {
    HANDLE file = open_to_ask(path);
    if (file == INVALID_HANDLE_VALUE) {
        return false;
    }
    const bool ok = GetFileInformationByHandle(file, about);
    CloseHandle(file);
    return ok;
}

uint64_t os_file_stamp(const char *path) {
    BY_HANDLE_FILE_INFORMATION about;
    if (!describe_file(path, &about)) {
        return 0;
    }
    const DWORD facts[] = {about.ftLastWriteTime.dwLowDateTime,
                           about.ftLastWriteTime.dwHighDateTime, about.nFileSizeLow,
                           about.nFileIndexLow};
    return memory_hash(0, facts, sizeof facts) | 1;
}

uint64_t os_file_size(const char *path) {
    BY_HANDLE_FILE_INFORMATION about;
    return describe_file(path, &about) ? (uint64_t)about.nFileSizeHigh << 32 | about.nFileSizeLow
                                       : 0;
}

char *os_absolute_path(const char *path) {
    HANDLE file = open_to_ask(path);
    if (file == INVALID_HANDLE_VALUE) {
        return text_copy(path);
    }
    wchar_t *wide = memory_zeroed(LONGEST_PATH, sizeof *wide);
    // Some RAM disks and shared folders cannot answer this.
    if (!GetFinalPathNameByHandleW(file, wide, LONGEST_PATH, 0)) {
        free(wide);
        wide = system_path(path);
    }
    CloseHandle(file);
    size_t mark = wcsncmp(wide, L"\\\\?\\", 4) == 0 ? 4 : 0;
    if (mark && wcsncmp(wide + mark, L"UNC\\", 4) == 0) {
        mark += 2;
        wide[mark] = L'\\';
    }
    char *resolved = narrow(wide + mark);
    free(wide);
    return resolved;
}

char *os_join_path(const char *folder, const char *path) {
    // Explorer's "Copy as path" adds quotes, which no name can contain.
    path += *path == '"';
    char *home =
        path[0] == '~' && (is_slash(path[1]) || !path[1]) ? variable(L"USERPROFILE") : NULL;
    Text joined = {0};
    if (home) {
        text_add(&joined, "%s", home);
        path++;
    } else if (!os_root_length(path)) {
        text_add(&joined, "%s%s", folder,
                 *folder && is_slash(folder[strlen(folder) - 1]) ? "" : "\\");
    }
    text_add(&joined, "%.*s", (int)strcspn(path, "\""), path);
    free(home);
    return joined.items;
}

bool os_make_folder(const char *path) {
    wchar_t *wide = system_path(path);
    const bool ok = os_path_kind(path) == PATH_FOLDER || succeeded(CreateDirectoryW(wide, NULL));
    free(wide);
    return ok;
}

bool os_flush_to_disk(FILE *file) {
    return fflush(file) == 0 && _commit(_fileno(file)) == 0;
}

bool os_replace_file(const char *from, const char *to) {
    enum { TRIES = 10, PAUSE_MS = 50 };
    wchar_t *source = system_path(from);
    wchar_t *destination = system_path(to);
    bool ok = false;
    // Virus scanners and indexers hold a new file open for a moment.
    for (DWORD tries = 0; !ok && tries < TRIES && (tries == 0 || errno == EACCES); tries++) {
        Sleep(tries ? PAUSE_MS : 0);
        ok = succeeded(MoveFileExW(source, destination, MOVEFILE_REPLACE_EXISTING));
    }
    free(destination);
    free(source);
    return ok;
}

long os_process_id(void) {
    return (long)GetCurrentProcessId();
}

bool os_has_display(void) {
    return true;
}

bool os_stderr_is_terminal(void) {
    return is_console(stderr);
}

double os_seconds(void) {
    LARGE_INTEGER ticks;
    LARGE_INTEGER per_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&per_second);
    return (double)ticks.QuadPart / (double)per_second.QuadPart;
}

void os_sleep(double seconds) {
    Sleep((DWORD)(seconds * 1000));
}

static char *own_folder(const wchar_t *base_variable, bool makes) {
    char *base = variable(base_variable);
    char *path = base ? os_join_path(base, "Frusta") : NULL;
    free(base);
    if (path && !(makes ? os_make_folder(path) : os_path_kind(path) == PATH_FOLDER)) {
        free(path);
        return NULL;
    }
    return path;
}

char *os_cache_folder(void) {
    return own_folder(L"LOCALAPPDATA", true);
}

char *os_config_folder(bool makes) {
    return own_folder(L"APPDATA", makes);
}

bool os_list_folder(const char *path, void (*visit)(void *user, const char *name), void *user) {
    const DWORD drives = path[os_root_length(path)] ? 0 : GetLogicalDrives();
    for (char drive[] = "A:\\"; *drive <= 'Z'; ++*drive) {
        if (drives >> (*drive - 'A') & 1 && *drive != toupper((unsigned char)*path)) {
            visit(user, drive);
        }
    }
    char *pattern = os_join_path(path, "*");
    wchar_t *wide = system_path(pattern);
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(wide, &entry);
    // An empty drive has not even a "." in it.
    const bool ok =
        succeeded(search != INVALID_HANDLE_VALUE || GetLastError() == ERROR_FILE_NOT_FOUND);
    free(wide);
    free(pattern);
    if (search == INVALID_HANDLE_VALUE) {
        return ok;
    }
    do {
        if (entry.cFileName[0] != L'.' && !(entry.dwFileAttributes & FILE_ATTRIBUTE_HIDDEN)) {
            char *name = narrow(entry.cFileName);
            visit(user, name);
            free(name);
        }
    } while (FindNextFileW(search, &entry));
    FindClose(search);
    return true;
}

struct Thread {
    HANDLE handle;
    void (*work)(void *);
    void *argument;
};

static unsigned __stdcall run_thread(void *started) {
    const Thread *thread = started;
    thread->work(thread->argument);
    return 0;
}

Thread *os_thread_start(void (*work)(void *), void *argument) {
    Thread *thread = memory_copy(&(Thread){.work = work, .argument = argument}, sizeof *thread);
    thread->handle = handle_of((intptr_t)_beginthreadex(NULL, 0, run_thread, thread, 0, NULL));
    if (!thread->handle) {
        free(thread);
        return NULL;
    }
    return thread;
}

void os_thread_join(Thread *thread) {
    if (thread) {
        WaitForSingleObject(thread->handle, INFINITE);
        CloseHandle(thread->handle);
        free(thread);
    }
}

uint64_t os_total_memory(void) {
    MEMORYSTATUSEX status = {.dwLength = sizeof status};
    GlobalMemoryStatusEx(&status);
    return status.ullTotalPhys;
}

// So that CommandLineToArgvW gives it back: backslashes are doubled only before a quote.
static void add_argument(Text *line, const char *argument) {
    text_add(line, " \"");
    for (const char *at = argument; *at; at++) {
        const char after = at[strspn(at, "\\")];
        text_add(line, "%s%c", after == '"' || after == '\0' ? "\\" : "", *at);
    }
    text_add(line, "\"");
}

// Ours, and the mark that tells the child which handle is the pipe. The caller frees it.
static wchar_t *child_environment(HANDLE pipe) {
    wchar_t *own = GetEnvironmentStringsW();
    size_t length = 0;
    while (own[length]) {
        length += wcslen(own + length) + 1;
    }
    enum { MARK_ROOM = 64 };
    wchar_t *block = memory_zeroed(length + MARK_ROOM + 1, sizeof *block);
    wmemcpy(block, own, length);
    swprintf(block + length, MARK_ROOM, CHILD_MARK L"=%lld", (long long)(intptr_t)pipe);
    FreeEnvironmentStringsW(own);
    return block;
}

// Only a named pipe can be read with a time limit.
static bool open_pipe(HANDLE *reading, HANDLE *writing) {
    enum { PIPE_BYTES = 1 << 20 };
    char name[96];
    snprintf(name, sizeof name, "\\\\.\\pipe\\frusta-%ld-%lu-%.7f", os_process_id(),
             GetCurrentThreadId(), os_seconds());
    *reading = CreateNamedPipeA(
        name, PIPE_ACCESS_INBOUND | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
        PIPE_REJECT_REMOTE_CLIENTS, 1, 0, PIPE_BYTES, 0, NULL);
    if (!succeeded(*reading != INVALID_HANDLE_VALUE)) {
        return false;
    }
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    *writing = CreateFileA(name, GENERIC_WRITE, 0, &inherited, OPEN_EXISTING, 0, NULL);
    if (!succeeded(*writing != INVALID_HANDLE_VALUE)) {
        CloseHandle(*reading);
        return false;
    }
    return true;
}

// It inherits the pipe and nothing else, and waits to be resumed.
static bool spawn_self(const char *arguments, HANDLE pipe, PROCESS_INFORMATION *started) {
    wchar_t *program = memory_zeroed(LONGEST_PATH, sizeof *program);
    GetModuleFileNameW(NULL, program, LONGEST_PATH);
    wchar_t *line = widen(arguments);
    wchar_t *environment = child_environment(pipe);
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(NULL, 1, 0, &size);
    STARTUPINFOEXW start = {{.cb = sizeof start, .dwFlags = STARTF_FORCEOFFFEEDBACK},
                            memory_zeroed(size, 1)};
    InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &size);
    const bool ok = succeeded(
        UpdateProcThreadAttribute(start.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                  (void *)&pipe, sizeof pipe, NULL, NULL) &&
        CreateProcessW(program, line, NULL, NULL, TRUE,
                       CREATE_SUSPENDED | DETACHED_PROCESS | CREATE_UNICODE_ENVIRONMENT |
                           EXTENDED_STARTUPINFO_PRESENT,
                       environment, NULL, &start.StartupInfo, started));
    DeleteProcThreadAttributeList(start.lpAttributeList);
    free(start.lpAttributeList);
    free(environment);
    free(line);
    free(program);
    return ok;
}

// The job ends the child when this process ends, however that happens.
static HANDLE confine(HANDLE process) {
    HANDLE job = CreateJobObjectW(NULL, NULL);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    AssignProcessToJobObject(job, process);
    return job;
}

bool os_child_start(Child *child, const char *first_argument, const char *second_argument) {
    HANDLE reading = NULL;
    HANDLE writing = NULL;
    // A program that ignores the arguments would otherwise start itself without end.
    errno = EPERM;
    if (_wgetenv(CHILD_MARK) || !open_pipe(&reading, &writing)) {
        return false;
    }
    Text line = {0};
    text_add(&line, "frusta");
    add_argument(&line, first_argument);
    add_argument(&line, second_argument);
    PROCESS_INFORMATION started = {0};
    bool ok = false;
    // Under Wine, on a busy machine, a start now and then fails for no stated reason.
    for (int tries = 0; !ok && tries < 3; tries++) {
        ok = spawn_self(line.items, writing, &started);
    }
    free(line.items);
    CloseHandle(writing);
    if (!ok) {
        CloseHandle(reading);
        return false;
    }
    *child =
        (Child){(intptr_t)started.hProcess, (intptr_t)reading, (intptr_t)confine(started.hProcess)};
    ResumeThread(started.hThread);
    CloseHandle(started.hThread);
    return true;
}

bool os_child_read(const Child *child, void *into, size_t size, double seconds, size_t *got) {
    enum { MOST_AT_ONCE = 1 << 24 };
    HANDLE pipe = handle_of(child->pipe);
    OVERLAPPED request = {.hEvent = CreateEventW(NULL, TRUE, FALSE, NULL)};
    DWORD count = 0;
    bool ok = ReadFile(pipe, into, (DWORD)min(size, MOST_AT_ONCE), NULL, &request) ||
              GetLastError() == ERROR_IO_PENDING;
    if (ok) {
        if (WaitForSingleObject(request.hEvent, (DWORD)(seconds * 1000)) != WAIT_OBJECT_0) {
            CancelIoEx(pipe, &request);
        }
        ok = GetOverlappedResult(pipe, &request, &count, TRUE) ||
             GetLastError() == ERROR_OPERATION_ABORTED;
    }
    CloseHandle(request.hEvent);
    *got = count;
    return ok;
}

uint64_t os_child_memory(const Child *child) {
    PROCESS_MEMORY_COUNTERS counters;
    return GetProcessMemoryInfo(handle_of(child->process), &counters, sizeof counters)
               ? counters.WorkingSetSize
               : 0;
}

// What Windows calls an abort.
#define FATAL_APP_EXIT 0x40000015U

Crash os_child_end(const Child *child) {
    HANDLE process = handle_of(child->process);
    // One that is already on its way out keeps its own status.
    TerminateProcess(process, EXIT_FAILURE);
    WaitForSingleObject(process, INFINITE);
    DWORD status = 0;
    GetExitCodeProcess(process, &status);
    CloseHandle(process);
    CloseHandle(handle_of(child->pipe));
    CloseHandle(handle_of(child->job));
    Crash crash = {0};
    if (status >= FATAL_APP_EXIT) {
        snprintf(crash.cause, sizeof crash.cause, "exception 0x%08lX", status);
    }
    return crash;
}

static LONG WINAPI end_on_exception(EXCEPTION_POINTERS *exception) {
    TerminateProcess(GetCurrentProcess(), exception->ExceptionRecord->ExceptionCode);
    return EXCEPTION_EXECUTE_HANDLER;
}

static void end_on_abort(int number) {
    (void)number;
    _Exit(FATAL_APP_EXIT);
}

FILE *os_child_begin(void) {
    const wchar_t *mark = _wgetenv(CHILD_MARK);
    const int pipe = mark ? _open_osfhandle(wcstoll(mark, NULL, 10), _O_WRONLY) : -1;
    if (pipe < 0) {
        return NULL;
    }
    // A crash is an ordinary outcome here, and should open no dialog.
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    SetUnhandledExceptionFilter(end_on_exception);
    _set_error_mode(_OUT_TO_STDERR);
    signal(SIGABRT, end_on_abort);
    return _fdopen(pipe, "wb");
}

void os_keep_freed_memory(void) {
}
