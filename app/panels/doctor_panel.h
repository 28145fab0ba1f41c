// The matrix doctor in the window: a pasted matrix, explained and shown on the scene.
#pragma once

#include "app/panels/widgets.h"
#include "core/explain/doctor.h"

// Starts zeroed.
typedef struct {
    Text pasted;
    DoctorOptions options;
    DoctorLine lines[DOCTOR_MAX_LINES];
    size_t line_count;
} DoctorPanel;

void doctor_panel_paste(DoctorPanel *panel, const PanelContext *context);
void doctor_panel_build(DoctorPanel *panel, const PanelContext *context);
void doctor_panel_destroy(DoctorPanel *panel);
