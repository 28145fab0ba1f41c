// Two equal posts that stand on the line of sight, and their images on a view plane: the numbers of
// the side view.
#pragma once

#include "core/view/view.h"

enum { POST_COUNT = 2 };

// Distances are along the line of sight, from the eye as it is now.
typedef struct {
    double plane; // negative for a pinhole
    double posts[POST_COUNT];
    double height;
    double retreat; // how far a dolly zoom has taken the eye back; the rest stay where they are
} Section;

// What the view leaves out is chosen to fill the volume. The camera must have a view plane.
Section section_of(const View *view, const Camera *camera, const Subject *subject);

// How high on the plane the image of a point lies, which is this far off and this high.
double section_image(const Section *section, const Camera *camera, double distance, double height);
double section_post_image(const Section *section, const Camera *camera, int post);

// Where the volume ends, or the scene if the far plane is much beyond it.
double drawn_depth(const Camera *camera, const Subject *subject);

// Fixes what Frusta chose, so that the posts stay while the lens changes.
void view_hold_section(View *view, const ViewContext *context);
