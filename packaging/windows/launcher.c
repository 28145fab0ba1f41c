// frusta.com. A terminal does not wait for a windowed program such as frusta.exe, but it prefers a
// .com of the same name. This one runs frusta.exe, waits, and passes on its exit code.
#include <windows.h>

#include <stdio.h>
#include <wchar.h>

int main(void) {
    wchar_t program[1 << 15];
    const DWORD length = GetModuleFileNameW(NULL, program, ARRAYSIZE(program));
    wmemcpy(program + length - 3, L"exe", 3);
    STARTUPINFOW start = {.cb = sizeof start,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                          .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                          .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION started;
    if (!CreateProcessW(program, GetCommandLineW(), NULL, NULL, TRUE, 0, NULL, NULL, &start,
                        &started)) {
        fputs("frusta: cannot start frusta.exe. Keep it in the same folder as frusta.com.\n",
              stderr);
        return 1;
    }
    // Whatever ends this program ends that one too.
    HANDLE job = CreateJobObjectW(NULL, NULL);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    AssignProcessToJobObject(job, started.hProcess);
    WaitForSingleObject(started.hProcess, INFINITE);
    DWORD status = 1;
    GetExitCodeProcess(started.hProcess, &status);
    return (int)status;
}
