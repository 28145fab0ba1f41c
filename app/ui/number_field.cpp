// The one field for numbers: drag it to change the value, or click it to type one.
#include "app/ui/bridge.h"

#include <cmath>
#include <cstdio>
#include <cstring>

namespace {

bool has_range(const UiNumber &number) {
    return number.high > number.low;
}

double share_of(const UiNumber &number, double value) {
    return number.logarithmic ? std::log(value / number.low) / std::log(number.high / number.low)
                              : (value - number.low) / (number.high - number.low);
}

// A value that was typed outside the range is not pulled into it by a drag the other way.
double dragged_by(const UiNumber &number, double start, double pixels, double width) {
    if (!has_range(number)) {
        return start + number.speed * pixels / bridge().scale;
    }
    const double share = share_of(number, start) + pixels / width;
    const double value = number.logarithmic ? number.low * std::pow(number.high / number.low, share)
                                            : number.low + (number.high - number.low) * share;
    return std::fmin(std::fmax(value, std::fmin(number.low, start)), std::fmax(number.high, start));
}

void paint(const UiNumber &number, double value) {
    const ImVec2 from = ImGui::GetItemRectMin();
    const ImVec2 to = ImGui::GetItemRectMax();
    const bool lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
    const float rounding = ImGui::GetStyle().FrameRounding;
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->AddRectFilled(
        from, to, ImGui::GetColorU32(lit ? ImGuiCol_FrameBgHovered : ImGuiCol_FrameBg), rounding);
    if (has_range(number)) {
        const float thick = std::round(2 * bridge().scale);
        const float left = from.x + rounding;
        const float at = left + (to.x - rounding - left) *
                                    ImSaturate(static_cast<float>(share_of(number, value)));
        list->AddRectFilled({left, to.y - thick}, {at, to.y},
                            ImGui::GetColorU32(ImGuiCol_CheckMark, 0.55F));
        list->AddTriangleFilled({at - 2.5F * thick, to.y}, {at, to.y - 2.2F * thick},
                                {at + 2.5F * thick, to.y}, ImGui::GetColorU32(ImGuiCol_CheckMark));
    }
    ImGui::PushStyleColor(ImGuiCol_Text, ImGui::GetStyleColorVec4(
                                             number.faint ? ImGuiCol_TextDisabled : ImGuiCol_Text));
    ImGui::RenderTextClipped(from, to, number.shown, nullptr, nullptr, {0.5F, 0.5F});
    ImGui::PopStyleColor();
    if (lit) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    }
}

void start_typing(NumberEdit &edit, ImGuiID id, double value) {
    std::snprintf(edit.initial, sizeof edit.initial, "%.7g", value);
    std::memcpy(edit.text, edit.initial, sizeof edit.text);
    edit.typing = id;
    edit.clicked_at = ImGui::GetIO().MousePos;
    edit.untouched = edit.seen = true;
    edit.cancelled = edit.tabbed = edit.passes_on = false;
    bridge().focus_frames = FOCUS_FRAMES + 1; // it becomes a text field in the next frame
}

UiEdit type(NumberEdit &edit, float width) {
    edit.seen = true;
    if (bridge().focus_frames == FOCUS_FRAMES) {
        ImGui::SetKeyboardFocusHere();
    }
    ImGui::SetNextItemWidth(width);
    listed(ImGui::InputText("##typed", edit.text, sizeof edit.text,
                            ImGuiInputTextFlags_AutoSelectAll));
    if (ui_is_focusing() || (ImGui::IsItemActive() && !edit.tabbed)) {
        return {};
    }
    if (edit.tabbed) {
        ImGui::ClearActiveID();
    }
    edit.typing = 0;
    edit.passes_on = edit.tabbed;
    const bool changed = !edit.cancelled && std::strcmp(edit.text, edit.initial) != 0;
    return {false, changed ? edit.text : nullptr};
}

bool drag(NumberEdit &edit, const UiNumber &number, double *value, float width) {
    if (ImGui::IsItemActivated()) {
        edit.start = edit.last = *value;
        edit.pointer = edit.travel = 0;
        edit.dragged = edit.cancelled = false;
    }
    if (!ImGui::IsItemActive() && !ImGui::IsItemDeactivated()) {
        return false;
    }
    const float pixels = ImGui::GetIO().MousePos.x - ImGui::GetIO().MouseClickedPos[0].x;
    edit.travel += (pixels - edit.pointer) * (ImGui::GetIO().KeyShift ? 0.1F : 1);
    edit.pointer = pixels;
    edit.dragged = edit.dragged || std::fabs(pixels) >= 3 * bridge().scale;
    const bool moves = edit.dragged && !edit.cancelled && std::isfinite(edit.start);
    const double wanted = moves ? dragged_by(number, edit.start, edit.travel, width) : edit.start;
    if (wanted == edit.last) {
        return false;
    }
    *value = edit.last = wanted;
    return true;
}

} // namespace

UiEdit ui_number(float width, double *value, const UiNumber *number) {
    NumberEdit &edit = bridge().number;
    const ImGuiID id = ImGui::GetID("##number");
    if (edit.typing == id) {
        return type(edit, width);
    }
    const bool released = listed(
        ImGui::InvisibleButton("##number", {std::fmax(width, 1.0F), ImGui::GetFrameHeight()}));
    const bool dragged = drag(edit, *number, value, width);
    paint(*number, *value);
    const bool enabled =
        (ImGui::GetCurrentContext()->CurrentItemFlags & ImGuiItemFlags_Disabled) == 0;
    if ((released && !edit.dragged && !edit.cancelled) || (edit.passes_on && enabled)) {
        start_typing(edit, id, *value);
    }
    return {dragged, nullptr};
}
