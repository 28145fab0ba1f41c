// Buttons, lists and menus.
#include "app/ui/bridge.h"

#include <cmath>
#include <cstring>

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
    if (chosen) {
        const ImVec2 end = ImGui::GetItemRectMax();
        ImGui::GetWindowDrawList()->AddRectFilled(
            {end.x - width, end.y - std::round(2 * bridge().scale)}, end,
            ImGui::GetColorU32(ImGuiCol_CheckMark));
    }
    return pressed;
}

bool ui_text_field(float width, char *text, size_t size, const char *hint) {
    ImGui::SetNextItemWidth(width);
    const bool entered = listed(ImGui::InputTextWithHint("##text", hint, text, size,
                                                         ImGuiInputTextFlags_EnterReturnsTrue |
                                                             ImGuiInputTextFlags_AutoSelectAll));
    // Enter may lead to another field, which asks for the keys only in the next frame.
    if (entered) {
        bridge().focus_frames = FOCUS_FRAMES;
    }
    return entered;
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

void ui_bar_menu_end() {
    ImGui::EndPopup();
}

void ui_focus_next() {
    // In ImGui 1.90 a field takes the keys only if its window has the focus.
    ImGui::SetWindowFocus();
    ImGui::SetKeyboardFocusHere();
    bridge().focus_frames = FOCUS_FRAMES;
}

bool ui_bar_menu_begin(const char *label, float width) {
    const bool pressed = ui_tab(label, width, false);
    // As in any menu bar, an open menu follows the pointer along it.
    const bool follows = ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenBlockedByPopup) &&
                         ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopupId) &&
                         !ImGui::IsPopupOpen(label);
    if (pressed || follows) {
        ImGui::OpenPopup(label);
    }
    ImGui::SetNextWindowPos({ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y});
    ImGui::SetNextWindowSizeConstraints(
        {0, 0}, {FLT_MAX, ImGui::GetIO().DisplaySize.y - ImGui::GetItemRectMax().y});
    return ImGui::BeginPopup(label);
}

void ui_menu_rule() {
    ImGui::Separator();
}

bool ui_list_item(const char *label, const char *note, bool chosen) {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const ImVec2 size = {ui_room(), ImGui::GetTextLineHeight()};
    ImGui::PushStyleColor(ImGuiCol_Header, ImGui::GetColorU32(ImGuiCol_CheckMark, 0.22F));
    const bool pressed = ImGui::Selectable("##item", chosen, 0, size);
    ImGui::PopStyleColor();
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->AddText(at, ImGui::GetColorU32(ImGuiCol_Text), label);
    // The note keeps to the right, and loses its end where there is no room.
    const float right = at.x + size.x;
    const float left =
        std::round(std::fmax(at.x + ui_text_width(label) + size.y, right - ui_text_width(note)));
    if (left < right - 2 * size.y || left + ui_text_width(note) <= right + 1) {
        ImGui::PushStyleColor(ImGuiCol_Text, ImGui::GetColorU32(ImGuiCol_TextDisabled));
        const ImVec2 end = {right + 1, at.y + size.y};
#if IMGUI_VERSION_NUM >= 19200
        ImGui::RenderTextEllipsis(list, {left, at.y}, end, end.x, note, note + strlen(note),
                                  nullptr);
#else
        ImGui::RenderTextEllipsis(list, {left, at.y}, end, end.x, end.x, note, note + strlen(note),
                                  nullptr);
#endif
        ImGui::PopStyleColor();
    }
    return listed(pressed, label);
}

bool ui_fold(const char *label, bool open) {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const ImVec2 size = {ui_room(), ImGui::GetFrameHeight()};
    const bool pressed = ImGui::InvisibleButton(label, size);
    const bool lit = open || ImGui::IsItemHovered();
    const ImU32 ink = ImGui::GetColorU32(lit ? ImGuiCol_Text : ImGuiCol_TextDisabled);
    const float text = ImGui::GetTextLineHeight();
    const float top = at.y + std::round((size.y - text) / 2) + bridge().scale;
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->AddRectFilled(at, {at.x + size.x, at.y + 1}, ImGui::GetColorU32(ImGuiCol_Border));
    ImGui::RenderArrow(list, {at.x - 0.15F * text, top + 0.2F * text}, ink,
                       open ? ImGuiDir_Down : ImGuiDir_Right, 0.62F);
    list->AddText({at.x + text, top}, ink, label);
    // Only if little of it would be seen, since controls that move get missed.
    if (pressed && !open &&
        at.y + 5 * size.y > ImGui::GetWindowPos().y + ImGui::GetWindowHeight()) {
        ImGui::SetScrollHereY(0.4F);
    }
    return listed(pressed, label);
}
