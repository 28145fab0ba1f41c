// The overlay as SVG shapes and real text.
#pragma once

#include "core/base/text.h"
#include "core/render/overlay.h"

void markup_overlay(Text *text, const Overlay *overlay);
