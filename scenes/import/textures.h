// A model's images: each is decoded once, within the limits.
#pragma once

#include "scenes/import/job.h"

// These give an index into the scene's textures. One that cannot be read is NONE, with a warning;
// one past the limits also sets `job->refused`. `name` tells it from the others.
int texture_from_file(ImportJob *job, const char *name);
int texture_from_bytes(ImportJob *job, const char *name, const void *bytes, size_t size);

// For pixels that are already decoded, in the order blue, green, red, alpha.
int texture_from_bgra(ImportJob *job, const char *name, const uint8_t *texels, uint32_t width,
                      uint32_t height);

// NULL if it has not been asked for yet.
const KnownTexture *texture_named(const ImportJob *job, const char *name);

// Makes a material opaque if nothing in it is clear, and invisible if everything is.
void settle_alpha(const ImportJob *job, Material *material, const Vertex *vertices, size_t count);
