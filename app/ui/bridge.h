// What the bridge's C++ files share.
#pragma once

#include "app/ui/ui.h"

#include <imgui.h>
#include <imgui_internal.h>

// The number field that is being dragged or typed into.
struct NumberEdit {
    double start, last;    // of a drag
    float pointer, travel; // in pixels from the press; Shift slows the second
    bool dragged, cancelled;

    ImGuiID typing;
    char initial[64], text[64];
    ImVec2 clicked_at;
    bool untouched;         // by a key or a move, so another click is the rest of a double click
    bool seen;              // in this frame
    bool tabbed, passes_on; // to the next field
};

// How long a field may take to get the keys. They are asked for in the first of these frames.
constexpr int FOCUS_FRAMES = 5;

// ImGui's context owns it, as its user data.
struct Bridge {
    ImGuiTextBuffer controls, row_label;
    NumberEdit number{};
    int focus_frames = 0; // left for a field to take the keys in
    float scale = 1;
};

inline Bridge &bridge() {
    return *static_cast<Bridge *>(ImGui::GetIO().UserData);
}

inline ImVec2 vec(UiPoint point) {
    return {point.x, point.y};
}

// Lists the item that was just made, under its own label or that of its row.
inline bool listed(bool used, const char *label = nullptr) {
    const ImVec2 at = ImGui::GetItemRectMin();
    const ImVec2 size = ImGui::GetItemRectSize();
    // A new window is laid out once, unseen and in the wrong place.
    if (!ImGui::GetCurrentWindowRead()->Hidden) {
        ui_name_area(label != nullptr ? label : bridge().row_label.c_str(), {at.x, at.y},
                     {size.x, size.y});
    }
    return used;
}
