// Preloaded into frusta, whose loop reads the clock. Once a file named weigh-the-heap exists, it
// becomes heap.txt, holding the bytes that are allocated. A software driver's images count too.
#include <dlfcn.h>
#include <malloc.h>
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

double glfwGetTime(void) {
    FILE *file = fopen("weigh-the-heap", "r+");
    if (file) {
        fprintf(file, "%zu\n", bytes_in_use());
        fclose(file);
        rename("weigh-the-heap", "heap.txt");
    }
    const void *symbol = dlsym(RTLD_NEXT, "glfwGetTime");
    double (*real)(void) = NULL;
    memcpy((void *)&real, (const void *)&symbol, sizeof real);
    return real();
}
