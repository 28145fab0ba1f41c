// The source side of X11's drag-and-drop protocol, which xdotool does not speak.
#include "tests/support/desktop.h"

#include <X11/Xlib.h>
#include <poll.h>

enum { XDND_VERSION = 5, PATIENCE_MS = 60000 };

static void send_step(Display *display, Window to, const char *step, const long data[5]) {
    XEvent event = {.xclient = {.type = ClientMessage,
                                .window = to,
                                .message_type = XInternAtom(display, step, False),
                                .format = 32}};
    memcpy(event.xclient.data.l, data, sizeof event.xclient.data.l);
    XSendEvent(display, to, False, NoEventMask, &event);
}

static XEvent next_event(Display *display) {
    struct pollfd connection = {.fd = ConnectionNumber(display), .events = POLLIN};
    while (!XPending(display)) {
        require(poll(&connection, 1, PATIENCE_MS) > 0, "the window did not answer the drop");
    }
    XEvent event;
    XNextEvent(display, &event);
    return event;
}

static void hand_over(Display *display, const XSelectionRequestEvent *request, const Text *uri) {
    XChangeProperty(display, request->requestor, request->property, request->target, 8,
                    PropModeReplace, (const unsigned char *)uri->items, (int)uri->count);
    XEvent reply = {.xselection = {.type = SelectionNotify,
                                   .requestor = request->requestor,
                                   .selection = request->selection,
                                   .target = request->target,
                                   .property = request->property,
                                   .time = request->time}};
    XSendEvent(display, request->requestor, False, NoEventMask, &reply);
}

void window_drop(const AppWindow *window, const char *path) {
    char *absolute = realpath(path, NULL);
    require(absolute, "there is no %s to drop", path);
    Text uri = {0};
    text_add(&uri, "file://%s\r\n", absolute);
    free(absolute);

    Display *display = XOpenDisplay(NULL);
    require(display, "cannot open the display");
    const Window source =
        XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(display, XInternAtom(display, "XdndSelection", False), source, CurrentTime);
    const long type = (long)XInternAtom(display, "text/uri-list", False);
    send_step(display, window->id, "XdndEnter",
              (const long[5]){(long)source, XDND_VERSION << 24, type});
    send_step(display, window->id, "XdndDrop", (const long[5]){(long)source});
    for (XEvent event = next_event(display); event.type != ClientMessage;
         event = next_event(display)) {
        if (event.type == SelectionRequest) {
            hand_over(display, &event.xselectionrequest, &uri);
        }
    }
    XCloseDisplay(display);
    free(uri.items);
}
