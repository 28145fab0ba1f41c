// Culls clusters and instances in compute shaders, which write the commands that then draw them.
#pragma once

#include "core/render/model.h"
#include "core/render/recorder.h"

// Outside a render pass. Does nothing if the list has only plain draws. The commands hold until the
// next call for the same model.
void cull_pass_record(Recorder *recorder, const DrawList *list);

// The level of the mesh that one of its instance lists is drawn with.
size_t instance_list_level(const DrawList *list, const Mesh *mesh, uint32_t instance_list);
