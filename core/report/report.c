#include "core/report/report.h"

// Every API shows the same picture, in which a front face runs anticlockwise.
ApiState api_state(Api api, bool reversed_z) {
    static const struct {
        const char *clip_space[2], *compare[2], *front_face;
    } STATES[] = {
        [API_VULKAN] = {{"Vulkan: y down, depth 0 (near) to 1",
                         "Vulkan: y down, depth 1 (near) to 0"},
                        {"VK_COMPARE_OP_LESS", "VK_COMPARE_OP_GREATER"},
                        "VK_FRONT_FACE_COUNTER_CLOCKWISE"},
        [API_DIRECT3D] = {{"Direct3D: y up, depth 0 (near) to 1",
                           "Direct3D: y up, depth 1 (near) to 0"},
                          {"D3D12_COMPARISON_FUNC_LESS", "D3D12_COMPARISON_FUNC_GREATER"},
                          "FrontCounterClockwise = TRUE"},
        [API_OPENGL] = {{"OpenGL: y up, depth -1 (near) to 1",
                         "OpenGL: y up, depth 1 (near) to -1"},
                        {"GL_LESS", "GL_GREATER"},
                        "GL_CCW"},
    };
    return (ApiState){STATES[api].clip_space[reversed_z], reversed_z ? 0 : 1,
                      STATES[api].compare[reversed_z], STATES[api].front_face};
}

void call_format(Text *text, const GlCall *call) {
    text_add(text, "%s(", call->name);
    for (size_t i = 0; i < call->count; i++) {
        const double value = snap_to_zero(call->arguments[i], 1);
        text_add(text, isinf(value) ? "%sINFINITY" : "%s%.7g", i ? ", " : "", value);
    }
    text_add(text, ")");
}

void report_write(Text *text, const Report *report, Format format) {
    if (format == FORMAT_TEXT) {
        report_text(text, report);
    } else if (format == FORMAT_JSON) {
        json_print(text, report_json(report));
    } else {
        report_code(text, report, format);
    }
}
