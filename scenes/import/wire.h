// A scene as a stream of bytes between two processes of the same program: any number of progress
// messages, and then an error or the scene.
#pragma once

#include "scenes/import/job.h"

#include <stdio.h>

void wire_send_progress(FILE *stream, const ImportJob *job);
void wire_send_error(FILE *stream, const Error *error);
void wire_send_scene(FILE *stream, const Scene *scene);

// Fills `into` wholly, or fails.
typedef bool (*WireSource)(void *context, void *into, size_t size);

typedef enum { WIRE_SCENE, WIRE_ERROR, WIRE_BROKEN } WireResult;

// Fills the reading's scene or its error, and passes on progress. The sender's memory may have been
// corrupted, so every count, index and name is checked.
WireResult wire_receive(ImportJob *job, WireSource source, void *context);
