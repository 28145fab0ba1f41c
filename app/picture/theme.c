#include "app/picture/theme.h"

static const Theme DARK = {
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

static const Theme LIGHT = {
    .backdrop = {.background = HEX(0xffffff),
                 .zenith = HEX(0xb9d2ee),
                 .horizon = HEX(0xeef3f9),
                 .nadir = HEX(0xffffff),
                 .ground = {0xdd, 0xe2, 0xea, 0xb8},
                 .grid = HEX(0xb4bcc9),
                 .places = {HEX(0x2f9e44), HEX(0xd98a00), HEX(0xe03131)},
                 .levels = {HEX(0x868e96), HEX(0x1c6fd6), HEX(0x0c9aa8), HEX(0x2f9e44),
                            HEX(0xa89b00), HEX(0xd96a00), HEX(0xe03131), HEX(0xc2299a)}},
    .panel = HEX(0xf1f3f6),
    .control = HEX(0xdfe3ea),
    .control_hover = HEX(0xcbd2dd),
    .rule = HEX(0xc3cad6),
    .text = HEX(0x1a1f29),
    .faint = HEX(0x556072),
    .accent = HEX(0xc25a00),
    .warning = HEX(0xc92a2a),
    .axes = {HEX(0xd62f2f), HEX(0x1f8f35), HEX(0x1c62d6)},
    .series = {HEX(0xc25a00), HEX(0x08838f), HEX(0xb8238f), HEX(0x5a8a00), HEX(0x6741d9),
               HEX(0xa33b1e), HEX(0x343a40), HEX(0x0a8a62)},
};

const Theme *theme_of(ThemeChoice choice) {
    return choice == THEME_IS_LIGHT ? &LIGHT : &DARK;
}

Color theme_named_color(const Theme *theme, int index) {
    return index < 3 ? theme->axes[index] : theme->series[index - 3];
}
