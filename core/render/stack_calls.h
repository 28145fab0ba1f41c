// The fixed-function OpenGL calls that build an object's model matrix on the stack.
#pragma once

#include "core/render/arrangement.h"

typedef struct {
    char text[96];   // a C statement
    bool multiplies; // the top of the stack, by `factor`
    mat4s factor;
    mat4s top; // of the stack after the call, without the view matrix under it
    int depth; // how many pushes the call lies within
} StackCall;

// The caller frees `items`.
typedef ARRAY(StackCall) StackCalls;

// From the first push to the last pop, for the selected object or else the whole scene.
StackCalls stack_calls(const Arrangement *arrangement, const View *view);

// How many of them --stack-step has made, and the top of the stack then.
size_t stack_calls_made(const StackCalls *calls, const View *view);
mat4s stack_top(const StackCalls *calls, size_t made);
