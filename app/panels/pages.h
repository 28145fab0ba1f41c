// The parts of the side panel that keep no state of their own.
#pragma once

#include "app/panels/controls.h"

void camera_page_build(const PanelContext *context);
void projection_page_build(const PanelContext *context);
void guides_page_build(const PanelContext *context);
void pose_page_build(const PanelContext *context);
void lens_page_build(const PanelContext *context);
void course_page_build(const PanelContext *context);
void point_page_build(const PanelContext *context);
void clip_page_build(const PanelContext *context);
void depth_page_build(const PanelContext *context);
void model_page_build(const PanelContext *context);
void profile_page_build(const PanelContext *context);

// In place of the course while a lesson is open.
void lesson_page_build(const PanelContext *context);

// Under the controls of a step that has a goal.
void exercise_build(const PanelContext *context, const LessonStep *step);

// Pieces of those pages, which others and lessons also show.
void scene_row_build(const PanelContext *context);
void layout_row_build(const PanelContext *context);
void timeline_build(const PanelContext *context);
void trace_table_build(const PanelContext *context);
void clipper_build(const PanelContext *context);
void stack_stepper_build(const PanelContext *context);
void depth_plot_build(const PanelContext *context);
void object_menu_build(const PanelContext *context);
void frame_graph_build(const PanelContext *context);
