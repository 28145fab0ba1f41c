#include "app/ui/ui.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_vulkan.h>
#include <imgui.h>
#include <imgui_internal.h>

#include <cmath>

namespace {

ImVec2 vec(UiPoint point) {
    return {point.x, point.y};
}

ImVec4 color_of(UiColor color, float opacity = 1) {
    ImVec4 result = ImGui::ColorConvertU32ToFloat4(color);
    result.w *= opacity;
    return result;
}

// The controls of the frame being built. ImGui's context owns it, as its user data.
struct ControlList {
    ImGuiTextBuffer lines, row_label;
};

ControlList &control_list() {
    return *static_cast<ControlList *>(ImGui::GetIO().UserData);
}

// Lists the item that was just made, under its own label or that of its row.
bool listed(bool used, const char *label = nullptr) {
    const ImVec2 at = ImGui::GetItemRectMin();
    const ImVec2 size = ImGui::GetItemRectSize();
    control_list().lines.appendf("%g %g %g %g %s\n", at.x, at.y, size.x, size.y,
                                 label != nullptr ? label : control_list().row_label.c_str());
    return used;
}

void add_fonts(const UiDesc &desc) {
    // Latin, Greek and Cyrillic for file names; then dashes, superscripts, arrows and signs.
    static const ImWchar RANGES[] = {0x20,   0x17f,  0x391,  0x45f,  0x2013, 0x2026, 0x2070,
                                     0x207f, 0x2190, 0x2193, 0x2212, 0x221e, 0};
    static const ImWchar CODE_RANGES[] = {0x20, 0xff, 0x221e, 0x221e, 0};
    static const float HEIGHTS[FONT_COUNT] = {16, 23, 14, 17, 13};
    for (int font = 0; font < FONT_COUNT; font++) {
        const int face = font >= FONT_CODE ? 1 : 0;
        ImFontConfig config;
        config.FontDataOwnedByAtlas = false;
        config.OversampleH = desc.scale < 1.5F ? 2 : 1;
        config.RasterizerMultiply = 1.15F;
        ImGui::GetIO().Fonts->AddFontFromMemoryTTF(
            const_cast<unsigned char *>(desc.font_bytes[face]),
            static_cast<int>(desc.font_sizes[face]), std::round(HEIGHTS[font] * desc.scale),
            &config, face == 1 || font == FONT_TITLE ? CODE_RANGES : RANGES);
    }
}

void set_style(const UiDesc &desc) {
    ImGuiStyle &style = ImGui::GetStyle();
    style.WindowPadding = {12, 8};
    style.FramePadding = {7, 3};
    style.ItemSpacing = {6, 5};
    style.FrameRounding = style.GrabRounding = 4;
    style.PopupRounding = 6;
    style.WindowBorderSize = 0;
    style.WindowMinSize = {1, 1};
    style.ScrollbarSize = 10;
    style.GrabMinSize = 7;
    style.ScaleAllSizes(desc.scale);

    const UiPalette &palette = desc.palette;
    const struct {
        ImGuiCol slot;
        ImVec4 color;
    } colors[] = {
        {ImGuiCol_Text, color_of(palette.text)},
        {ImGuiCol_TextDisabled, color_of(palette.faint)},
        {ImGuiCol_TextSelectedBg, color_of(palette.accent, 0.35F)},
        {ImGuiCol_WindowBg, color_of(palette.panel)},
        {ImGuiCol_PopupBg, color_of(palette.panel)},
        {ImGuiCol_Border, color_of(palette.control_hover)},
        {ImGuiCol_FrameBg, color_of(palette.control)},
        {ImGuiCol_FrameBgHovered, color_of(palette.control_hover)},
        {ImGuiCol_FrameBgActive, color_of(palette.control_hover)},
        {ImGuiCol_Button, color_of(palette.control)},
        {ImGuiCol_ButtonHovered, color_of(palette.control_hover)},
        {ImGuiCol_ButtonActive, color_of(palette.accent, 0.4F)},
        {ImGuiCol_Header, color_of(palette.control, 0.55F)},
        {ImGuiCol_HeaderHovered, color_of(palette.control_hover)},
        {ImGuiCol_HeaderActive, color_of(palette.control_hover)},
        {ImGuiCol_CheckMark, color_of(palette.accent)},
        // A grab would cover a digit, so ui_slider() draws a bar under them.
        {ImGuiCol_SliderGrab, color_of(palette.accent, 0)},
        {ImGuiCol_SliderGrabActive, color_of(palette.accent, 0)},
        {ImGuiCol_ScrollbarBg, color_of(palette.panel, 0)},
        {ImGuiCol_ScrollbarGrab, color_of(palette.control_hover)},
    };
    for (const auto &entry : colors) {
        style.Colors[entry.slot] = entry.color;
    }
}

// Everything that differs between versions of ImGui is from here to the end of the namespace.

void start_vulkan(ImGui_ImplVulkan_InitInfo &info, const UiDesc &desc) {
#if IMGUI_VERSION_NUM >= 19030
    info.RenderPass = desc.pass;
    ImGui_ImplVulkan_Init(&info);
#else
    ImGui_ImplVulkan_Init(&info, desc.pass);
#endif
#if IMGUI_VERSION_NUM >= 19000
    ImGui_ImplVulkan_CreateFontsTexture();
#else
    ImGui_ImplVulkan_CreateFontsTexture(desc.upload);
#endif
}

#if IMGUI_VERSION_NUM >= 18900

void configure_input(ImGuiIO &io) {
    // Events come already spread over frames, and one held back would wait for the next to wake us.
    io.ConfigInputTrickleEventQueue = false;
}

void give_pointer(ImGuiIO &io, const UiInput &input) {
    io.AddMousePosEvent(input.pointer.x, input.pointer.y);
    for (int button = 0; button < 3; button++) {
        io.AddMouseButtonEvent(button, input.buttons[button]);
    }
    io.AddMouseWheelEvent(0, input.wheel);
}

// The back end polls the modifiers, which may be up again by the time a queued key is handled.
void give_modifiers(int key, int action, int mods) {
    const struct {
        ImGuiKey modifier;
        int bit, left, right;
    } modifiers[] = {
        {ImGuiMod_Ctrl, GLFW_MOD_CONTROL, GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL},
        {ImGuiMod_Shift, GLFW_MOD_SHIFT, GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT},
        {ImGuiMod_Alt, GLFW_MOD_ALT, GLFW_KEY_LEFT_ALT, GLFW_KEY_RIGHT_ALT},
        {ImGuiMod_Super, GLFW_MOD_SUPER, GLFW_KEY_LEFT_SUPER, GLFW_KEY_RIGHT_SUPER},
    };
    for (const auto &entry : modifiers) {
        // On X11 a modifier's own event still carries the state from before it.
        const bool own = key == entry.left || key == entry.right;
        ImGui::GetIO().AddKeyEvent(entry.modifier,
                                   own ? action != GLFW_RELEASE : (mods & entry.bit) != 0);
    }
}

#else

void configure_input(ImGuiIO & /*io*/) {
}

void give_pointer(ImGuiIO &io, const UiInput &input) {
    io.MousePos = vec(input.pointer);
    io.MouseWheel = input.wheel;
    for (int button = 0; button < 3; button++) {
        io.MouseDown[button] = input.buttons[button];
    }
}

void give_modifiers(int /*key*/, int /*action*/, int /*mods*/) {
}

#endif

} // namespace

void ui_create(const UiDesc *desc) {
    ImGui::CreateContext();
    ImGui::GetIO().UserData = new ControlList;
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().ConfigDragClickToInputText = true;
    configure_input(ImGui::GetIO());
    add_fonts(*desc);
    set_style(*desc);
    ImGui_ImplGlfw_InitForVulkan(desc->window, false);
    ImGui_ImplVulkan_InitInfo info{};
    info.Instance = desc->instance;
    info.PhysicalDevice = desc->physical;
    info.Device = desc->device;
    info.QueueFamily = desc->family;
    info.Queue = desc->queue;
    info.DescriptorPool = desc->descriptors;
    info.MinImageCount = info.ImageCount = desc->frames_in_flight;
    info.MSAASamples = VK_SAMPLE_COUNT_1_BIT;
    start_vulkan(info, *desc);
}

void ui_destroy() {
    if (ImGui::GetCurrentContext() != nullptr) {
        ImGui_ImplVulkan_Shutdown();
        ImGui_ImplGlfw_Shutdown();
        delete &control_list();
        ImGui::DestroyContext();
    }
}

void ui_key(GLFWwindow *window, int key, int scancode, int action, int mods) {
    ImGui_ImplGlfw_KeyCallback(window, key, scancode, action, mods);
    give_modifiers(key, action, mods);
}

void ui_character(unsigned character) {
    ImGui::GetIO().AddInputCharacter(character);
}

void ui_begin_frame(const UiInput *input) {
    ImGui_ImplVulkan_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    // The back end polls the pointer, which loses a click that is over within one slow frame.
    ImGuiIO &io = ImGui::GetIO();
    io.DisplaySize = vec(input->size);
    io.DisplayFramebufferScale = {1, 1};
    io.DeltaTime = std::fmax(input->seconds, 1e-6F);
    give_pointer(io, *input);
    ImGui::NewFrame();
    control_list().lines.clear();
}

const char *ui_controls() {
    return control_list().lines.c_str();
}

uint64_t ui_end_frame(uint64_t (*hash)(uint64_t, const void *, size_t)) {
    ImGui::Render();
    const ImDrawData *data = ImGui::GetDrawData();
    uint64_t result = 0;
    for (int i = 0; i < data->CmdListsCount; i++) {
        const ImVector<ImDrawVert> &vertices = data->CmdLists[i]->VtxBuffer;
        result = hash(result, vertices.Data, static_cast<size_t>(vertices.size_in_bytes()));
    }
    return result;
}

void ui_draw(VkCommandBuffer commands) {
    ImGui_ImplVulkan_RenderDrawData(ImGui::GetDrawData(), commands);
}

bool ui_wants_pointer() {
    return ImGui::GetIO().WantCaptureMouse;
}

bool ui_wants_keys() {
    // The public flag is a frame late, so keys typed just after a click would act as shortcuts.
    return ImGui::GetIO().WantTextInput || ImGui::GetCurrentContext()->WantTextInputNextFrame == 1;
}

bool ui_is_busy() {
    return ImGui::IsAnyItemActive();
}

bool ui_hovered(UiPoint *pointer) {
    *pointer = {ImGui::GetIO().MousePos.x, ImGui::GetIO().MousePos.y};
    return ImGui::IsItemHovered();
}

void ui_panel_begin(const char *id, UiPoint at, UiPoint size, UiPanelKind kind) {
    ImGuiWindowFlags flags = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                             ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoSavedSettings |
                             ImGuiWindowFlags_NoFocusOnAppearing;
    const bool floats = kind == PANEL_FLOATS;
    // The renderer has already cleared what lies behind fixed panels to their colour.
    flags |= floats ? 0 : ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoBackground;
    flags |= kind == PANEL_SCROLLS_SIDEWAYS ? ImGuiWindowFlags_HorizontalScrollbar : 0;
    flags |=
        kind == PANEL_FIXED ? ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse : 0;
    ImGui::SetNextWindowPos(vec(at), ImGuiCond_Always, floats ? ImVec2(0.5F, 1) : ImVec2(0, 0));
    ImGui::SetNextWindowSize({size.x, floats ? 0 : size.y});
    if (floats) {
        ImGui::SetNextWindowSizeConstraints({0, 0}, vec(size));
    }
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, floats ? ImGui::GetStyle().PopupRounding : 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, floats ? 1 : 0);
    ImGui::Begin(id, nullptr, flags);
    ImGui::PopStyleVar(2);
}

void ui_panel_end() {
    ImGui::End();
}

void ui_scroller_begin() {
    ImGui::BeginChild("scroller");
}

void ui_scroller_end() {
    ImGui::EndChild();
}

bool ui_scroll_to_item() {
    ImGui::SetScrollHereX();
    return ImGui::GetScrollMaxX() > 0;
}

UiPoint ui_cursor() {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    return {at.x, at.y};
}

void ui_set_cursor(UiPoint at) {
    ImGui::SetCursorScreenPos(vec(at));
}

float ui_room() {
    return ImGui::GetContentRegionAvail().x;
}

float ui_row_height() {
    return ImGui::GetFrameHeight();
}

void ui_same_line(float gap) {
    ImGui::SameLine(0, gap);
}

void ui_space(UiPoint size) {
    ImGui::Dummy(vec(size));
}

void ui_push_id(int id) {
    ImGui::PushID(id);
}

void ui_pop_id() {
    ImGui::PopID();
}

void ui_push_font(UiFont font) {
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[font]);
}

void ui_pop_font() {
    ImGui::PopFont();
}

void ui_disable_begin(bool disabled) {
    ImGui::BeginDisabled(disabled);
}

void ui_disable_end() {
    ImGui::EndDisabled();
}

void ui_text(UiColor color, const char *text) {
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(text);
    ImGui::PopStyleColor();
}

void ui_label(UiColor color, const char *text) {
    control_list().row_label.clear();
    control_list().row_label.append(text);
    ImGui::AlignTextToFramePadding();
    ui_text(color, text);
}

void ui_paragraph(UiColor color, const char *text) {
    ImGui::PushTextWrapPos(0);
    ui_text(color, text);
    ImGui::PopTextWrapPos();
}

void ui_tooltip(const char *text) {
    if (ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) && !ImGui::IsAnyItemActive()) {
        ImGui::BeginTooltip();
        ui_push_font(FONT_SMALL);
        ImGui::PushTextWrapPos(ImGui::GetFontSize() * 20);
        ImGui::TextUnformatted(text);
        ImGui::PopTextWrapPos();
        ui_pop_font();
        ImGui::EndTooltip();
    }
}

float ui_text_width(const char *text) {
    return ImGui::CalcTextSize(text).x;
}

float ui_text_height() {
    return ImGui::GetTextLineHeight();
}

bool ui_button(const char *label, float width, bool chosen) {
    const ImGuiStyle &style = ImGui::GetStyle();
    ImVec4 tint = style.Colors[ImGuiCol_CheckMark];
    tint.w = 0.2F;
    ImGui::PushStyleColor(ImGuiCol_Text, style.Colors[chosen ? ImGuiCol_CheckMark : ImGuiCol_Text]);
    ImGui::PushStyleColor(ImGuiCol_Button, chosen ? tint : style.Colors[ImGuiCol_Button]);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding,
                        ImVec2(width > 0 ? 0 : style.FramePadding.x, style.FramePadding.y));
    const bool pressed = ImGui::Button(label, {width, 0});
    ImGui::PopStyleVar();
    ImGui::PopStyleColor(2);
    return listed(pressed, label);
}

bool ui_checkbox(const char *label, bool *value) {
    return listed(ImGui::Checkbox(label, value), label);
}

bool ui_tab(const char *label, float width, bool chosen) {
    const ImGuiStyle &style = ImGui::GetStyle();
    ImGui::PushID("tab");
    ImGui::PushStyleColor(ImGuiCol_Button, ImVec4(0, 0, 0, 0));
    ImGui::PushStyleColor(ImGuiCol_Text,
                          style.Colors[chosen ? ImGuiCol_Text : ImGuiCol_TextDisabled]);
    const bool pressed = ui_button(label, width, false);
    ImGui::PopStyleColor(2);
    ImGui::PopID();
    const ImVec2 end = ImGui::GetItemRectMax();
    const float thick = std::round(style.FramePadding.y * (chosen ? 0.67F : 0.34F));
    ImGui::GetWindowDrawList()->AddRectFilled(
        {end.x - width, end.y - thick}, end,
        ImGui::GetColorU32(chosen ? ImGuiCol_CheckMark : ImGuiCol_Border));
    return pressed;
}

bool ui_slider(float width, double *value, double low, double high, const char *format,
               bool logarithmic) {
    ImGui::SetNextItemWidth(width);
    const bool changed =
        ImGui::SliderScalar("##slider", ImGuiDataType_Double, value, &low, &high, format,
                            logarithmic ? ImGuiSliderFlags_Logarithmic : 0);
    const double share =
        logarithmic ? std::log(*value / low) / std::log(high / low) : (*value - low) / (high - low);
    const ImGuiStyle &style = ImGui::GetStyle();
    const float inset = style.GrabMinSize / 2 + 2;
    const float left = ImGui::GetItemRectMin().x + inset;
    const float at =
        left + (width - 2 * inset) * static_cast<float>(std::fmin(std::fmax(share, 0), 1));
    const float thick = std::round(style.FramePadding.y * 0.67F);
    const float bottom = ImGui::GetItemRectMax().y;
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->AddRectFilled({left, bottom - thick}, {at, bottom},
                        ImGui::GetColorU32(ImGuiCol_CheckMark, 0.55F));
    list->AddTriangleFilled({at - 2.5F * thick, bottom}, {at, bottom - 2.2F * thick},
                            {at + 2.5F * thick, bottom}, ImGui::GetColorU32(ImGuiCol_CheckMark));
    return listed(changed);
}

bool ui_drag(float width, double *value, double speed, const char *format) {
    ImGui::SetNextItemWidth(width);
    const bool changed =
        ImGui::DragScalar("##drag", ImGuiDataType_Double, value, static_cast<float>(speed), nullptr,
                          nullptr, format, ImGuiSliderFlags_NoRoundToFormat);
    if (ImGui::IsItemHovered() && !ui_wants_keys()) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    }
    return listed(changed);
}

bool ui_text_field(float width, char *text, size_t size, const char *hint) {
    ImGui::SetNextItemWidth(width);
    return listed(
        ImGui::InputTextWithHint("##text", hint, text, size, ImGuiInputTextFlags_EnterReturnsTrue));
}

bool ui_menu_begin(float width, const char *shown) {
    ImGui::SetNextItemWidth(width);
    // An open menu is a window of its own, whose last item is no longer the button.
    return ImGui::BeginCombo("##menu", shown, ImGuiComboFlags_HeightLargest) || listed(false);
}

bool ui_menu_item(const char *label, const char *note, bool chosen) {
    return listed(ImGui::MenuItem(label, note, chosen), label);
}

void ui_menu_end() {
    ImGui::EndCombo();
}

void ui_paint_text(UiPoint at, UiColor color, const char *text) {
    ImGui::GetWindowDrawList()->AddText(vec(at), color, text);
}

void ui_paint_box(UiPoint at, UiPoint size, UiColor color, float radius) {
    ImGui::GetWindowDrawList()->AddRectFilled(vec(at), {at.x + size.x, at.y + size.y}, color,
                                              radius);
}

void ui_paint_line(UiPoint from, UiPoint to, UiColor color, float width) {
    ImGui::GetWindowDrawList()->AddLine(vec(from), vec(to), color, width);
}

void ui_copy(const char *text) {
    ImGui::SetClipboardText(text);
}

const char *ui_paste() {
    const char *text = ImGui::GetClipboardText();
    return text != nullptr ? text : "";
}
