// Linked into sanitised builds. Once a Vulkan driver is unloaded, what its globals held looks like
// a leak from nowhere, so libraries are kept until the end.
int dlclose(void *handle);

int dlclose(void *handle) {
    (void)handle;
    return 0;
}
