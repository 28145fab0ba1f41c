// Every colour outside the scene itself.
#pragma once

#include "app/document/setup.h"
#include "core/render/frame.h"

enum { THEME_SERIES = 8 };

typedef struct {
    Backdrop backdrop;
    Color panel, control, control_hover, rule;
    Color text, faint;
    Color accent; // the frustum, and whatever is chosen or changing
    Color warning;
    Color axes[3];
    Color series[THEME_SERIES]; // for telling compared cameras apart
} Theme;

const Theme *theme_of(ThemeChoice choice);

// For a word of a lesson: one of the NAMED_COLOR_COUNT colours that the figures use.
Color theme_named_color(const Theme *theme, int index);
