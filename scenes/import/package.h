// A zip file of XML parts, as 3MF is.
#pragma once

#include "scenes/import/job.h"

#include <zip.h>

typedef struct {
    ImportJob *job;
    zip_t *zip;
} Package;

// `contents` must outlive the package. Close it whether or not this fails.
bool package_open(Package *package, ImportJob *job, const Text *contents);
void package_close(const Package *package);

bool package_has(const Package *package, const char *part);
bool package_read(const Package *package, const char *part, Text *contents);

// Names come without their prefixes. `attributes` has names and values in turn, and ends in NULL.
// Either function sets the job's error before it returns false, and `close` may be NULL.
typedef struct {
    bool (*open)(void *user, const char *name, const char *const *attributes);
    bool (*close)(void *user, const char *name);
    void *user;
} XmlVisitor;

bool package_parse(const Package *package, const char *part, XmlVisitor visitor);

// Takes any prefix. NULL if it is missing.
const char *xml_attribute(const char *const *attributes, const char *name);
