// What can be read off a camera: its angles, its lens, and what it does to the world's axes.
#pragma once

#include "core/camera/camera.h"

// Full angles in degrees, measured through the middle of the picture. Zero for parallel cameras.
typedef struct {
    double horizontal, vertical, diagonal;
} FieldOfView;

FieldOfView optics_field_of_view(const Camera *camera);

// In mm: the lens that gives this picture across the camera's sensor, or across 35 mm film.
double optics_focal_length(const Camera *camera);
double optics_equivalent_focal_length(const Camera *camera);

// The drawn length of a unit step along world x, y or z in a parallel projection.
double optics_foreshortening(const Camera *camera, int axis);

// The pixel where lines along `direction` meet. False if they stay parallel.
bool optics_vanishing_point(const Camera *camera, Vec3 direction, Point *pixel);

// "two-point perspective", "isometric", "cabinet" and so on, judged from the numbers alone.
const char *optics_classify(const Camera *camera);

// The same as it looks: a vanishing point far outside any picture does not count.
const char *optics_appearance(const Camera *camera);

// The distances between which blur stays under 1/1442 of the sensor's diagonal (0.03 mm on 35 mm
// film). The far one may be infinite.
void optics_sharp_range(const Camera *camera, double *from, double *to);

// The diameter, in pixels across, of the disc that a point at this depth spreads into.
double optics_blur_pixels(const Camera *camera, double depth);

// The sharp camera that looks through one of `count` points of the lens, whose mean approaches the
// thin lens. `count` is odd, and the last point is the centre.
Camera optics_lens_sample(const Camera *camera, int index, int count);

typedef struct {
    const char *name;
    double ratio;
} NamedAspect;

// 1:1 to 32:9, narrowest first.
enum { COMMON_ASPECT_COUNT = 5 };
extern const NamedAspect COMMON_ASPECTS[COMMON_ASPECT_COUNT];
