// Preloaded into frusta, whose loop reads the clock. Once a file named weigh-the-heap exists, it
// becomes heap.txt, holding the bytes that are allocated. A software driver's images count too.
// Under ASan, owners.txt first gets the place where each of them was allocated.
#include <dlfcn.h>
#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

double glfwGetTime(void);

static size_t bytes_in_use(void) {
    const void *symbol = dlsym(RTLD_DEFAULT, "__sanitizer_get_current_allocated_bytes");
    size_t (*under_sanitiser)(void) = NULL;
    memcpy((void *)&under_sanitiser, (const void *)&symbol, sizeof under_sanitiser);
    if (under_sanitiser) {
        return under_sanitiser();
    }
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static void list_owners(void) {
    const void *symbols[] = {dlsym(RTLD_DEFAULT, "__sanitizer_set_report_fd"),
                             dlsym(RTLD_DEFAULT, "__sanitizer_print_memory_profile")};
    void (*report_to)(intptr_t) = NULL;
    void (*print_profile)(size_t, size_t) = NULL;
    memcpy((void *)&report_to, (const void *)&symbols[0], sizeof report_to);
    memcpy((void *)&print_profile, (const void *)&symbols[1], sizeof print_profile);
    FILE *file = fopen("owners.txt", "w");
    if (file && report_to && print_profile) {
        report_to(fileno(file));
        print_profile(100, 300);
        report_to(fileno(stderr));
    }
    if (file) {
        fclose(file);
    }
}

double glfwGetTime(void) {
    FILE *file = fopen("weigh-the-heap", "r+");
    if (file) {
        list_owners();
        fprintf(file, "%zu\n", bytes_in_use());
        fclose(file);
        rename("weigh-the-heap", "heap.txt");
    }
    const void *symbol = dlsym(RTLD_NEXT, "glfwGetTime");
    double (*real)(void) = NULL;
    memcpy((void *)&real, (const void *)&symbol, sizeof real);
    return real();
}
