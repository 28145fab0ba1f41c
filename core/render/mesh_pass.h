// Draws the objects of a draw list, inside a render pass whose tile uniforms are bound.
#pragma once

#include "core/render/cull_pass.h"

// `key` has the program, the depth test and the features that all the objects share.
void mesh_pass_record(Recorder *recorder, const DrawList *list, PipelineKey key,
                      const Backdrop *backdrop);

// Lays the see-through parts over all else, and then gives them their depth.
void mesh_pass_blend(Recorder *recorder, const DrawList *list, PipelineKey key,
                     const Backdrop *backdrop);
