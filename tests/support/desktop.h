// Driving the real window with xdotool.
#pragma once

#include "tests/support/picture.h"

typedef struct {
    pid_t process;
    unsigned long id;
    int screenshots;
} AppWindow;

// Starts `frusta --validate` with these arguments. Its standard error goes to window.log.
AppWindow window_open(const char *format, ...) PRINTF_LIKE(1);

// The same, with a module of tests/preload/ in it, or with none for NULL.
AppWindow window_open_with(const char *module, const char *options);

// Quits with Ctrl+Q, and fails unless the exit code is 0.
void window_close(AppWindow *window);

// Waits for the first control whose name matches this regular expression. A field has the name of
// its row, and the pictures are "observer", "tile 1" and so on.
Rect window_control(const char *name);

// Runs xdotool. In the commands, <NAME> moves the pointer to the middle of a control, and ~ X Y
// moves it by that much. Names are looked up before any command runs.
void window_do(const AppWindow *window, const char *format, ...) PRINTF_LIKE(2);

// Presses F12, which waits for the picture to come to rest, and reads the file.
Picture window_screenshot(AppWindow *window);

// Waits for the picture to come to rest.
void window_settle(AppWindow *window);

typedef struct {
    Matrix view, projection, viewport;
} Shown;

// The matrices at rest, by way of Ctrl+C and the clipboard.
Shown window_matrices(AppWindow *window);

// By way of Ctrl+S. The caller releases the result.
json_t *window_saved_view(AppWindow *window);

// Drags a file onto the window, as a file manager would.
void window_drop(const AppWindow *window, const char *path);

// Polls a shell command until it succeeds, and fails after a minute.
void wait_until(const char *format, ...) PRINTF_LIKE(1);

// The eye of a view matrix.
Vec3 eye_of(Matrix view);
