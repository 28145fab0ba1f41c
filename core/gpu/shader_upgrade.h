// Users keep edited copies of the shaders. This brings the names in such a copy up to date.
#pragma once

#include "core/base/text.h"

// Changes no line's number. False for an old layouts.h, which the built-in one must replace.
bool shader_upgrade(Text *source);

// What such a copy calls teaching.glsl.
#define FORMER_TEACHING_NAME "detours.glsl"
