// Colours as they are displayed: sRGB, with straight alpha.
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint8_t r, g, b, a;
} Color;

// Rows run from the top.
typedef struct {
    Color *pixels;
    uint32_t width, height;
} Bitmap;

// An initialiser, for constants.
#define HEX(rgb)                                                                                   \
    { (rgb) >> 16 & 255, (rgb) >> 8 & 255, (rgb)&255, 255 }

static inline Color color_hex(uint32_t rgb) {
    return (Color){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb, 255};
}

static inline uint8_t color_byte(double fraction) {
    return (uint8_t)lround(fmin(fmax(fraction, 0), 1) * 255);
}

static inline bool colors_match(Color a, Color b) {
    return a.r == b.r && a.g == b.g && a.b == b.b && a.a == b.a;
}

static inline Color color_faded(Color color, double opacity) {
    color.a = color_byte(color.a / 255.0 * opacity);
    return color;
}

static inline Color color_mix(Color from, Color to, double amount) {
    return (Color){color_byte((from.r + (to.r - from.r) * amount) / 255),
                   color_byte((from.g + (to.g - from.g) * amount) / 255),
                   color_byte((from.b + (to.b - from.b) * amount) / 255),
                   color_byte((from.a + (to.a - from.a) * amount) / 255)};
}
