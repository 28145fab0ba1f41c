#include "app/picture/theme.h"

const Theme THEME_DARK = {
    .backdrop = {.background = HEX(0x12151b),
                 .zenith = HEX(0x111827),
                 .horizon = HEX(0x3b4a66),
                 .nadir = HEX(0x161a22),
                 .ground = {0x36, 0x3d, 0x4b, 0x96},
                 .grid = HEX(0x566073),
                 .places = {HEX(0x6fd672), HEX(0xffc857), HEX(0xff6b63)},
                 .levels = {HEX(0xf2f2f2), HEX(0x62a0ff), HEX(0x4dd8e6), HEX(0x6fd672),
                            HEX(0xe6e05a), HEX(0xffb84d), HEX(0xff6b63), HEX(0xf07ad0)}},
    .panel = HEX(0x1b1f27),
    .control = HEX(0x2a303c),
    .control_hover = HEX(0x384152),
    .rule = HEX(0x0b0d11),
    .text = HEX(0xe6e9ef),
    .faint = HEX(0x939db0),
    .accent = HEX(0xffb84d),
    .warning = HEX(0xff8a7a),
    .axes = {HEX(0xff6b63), HEX(0x6fd672), HEX(0x62a0ff)},
    .series = {HEX(0xffb84d), HEX(0x4dd8e6), HEX(0xf07ad0), HEX(0xb8e05a), HEX(0xa494ff),
               HEX(0xff8f6b), HEX(0xf2f2f2), HEX(0x4fd6a8)},
};
