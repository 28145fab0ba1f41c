// The variant of a shader that a pipeline was made for. Choose between paths with these, not with
// uniforms: lavapipe compiles a shader anew whenever a uniform that decides a branch is bound.
#include "layouts.h"

layout(constant_id = 0) const uint FEATURES = 0U;

// A function, which drivers fold away. glslang miscompiles chains of || on the constant itself.
bool has_feature(uint feature) {
    return (FEATURES & feature) != 0U;
}
#define HAS(feature) has_feature(FEATURE_##feature)
