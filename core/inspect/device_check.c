#include "core/inspect/device_check.h"

#include "core/camera/trace.h"
#include "core/inspect/surfaces.h"
#include "core/render/probe.h"
#include "core/render/uniforms.h"

// Vulkan lets a rasteriser move each vertex to a sixteenth of a pixel.
static const double SNAP = 1.0 / 16;

// A step of the coarsest depth format, and as much again for float rounding.
static const double DEPTH_SLACK = 2.0 / 65535;

// A sliver can slip between the host's rays, and still reach a pixel's centre.
static const double MOST_DIFFERING = 0.002;

static const double MOST_CLIP_ERROR = 1e-5;

static double host_depth(const Tile *tile, double x, double y) {
    const Camera *camera = &tile->camera;
    const Vec3 origin = tile->arrangement.geometry->origin;
    const Vec3 pixel = {x, y, 0.5};
    Vec3 through = camera->pose.pivot;
    trace_back(camera, origin, pixel, &through);
    const Surface front = surfaces_through(tile, through, pixel).front;
    if (front.object == NONE) {
        return empty_depth(camera);
    }
    const Trace trace = trace_point(camera, origin, front.world);
    return trace.outside & 1U << SIDE_FAR ? empty_depth(camera) : trace.pixel.z;
}

// Whether the host finds that depth near the pixel's centre, where it found `central`.
static bool is_accounted_for(const Tile *tile, Point centre, double central, double drawn) {
    double least = central;
    double most = central;
    for (int corner = 0; corner < 4 && fabs(drawn - central) > DEPTH_SLACK; corner++) {
        const double depth = host_depth(tile, centre.x + (corner & 1 ? SNAP : -SNAP),
                                        centre.y + (corner & 2 ? SNAP : -SNAP));
        least = fmin(least, depth);
        most = fmax(most, depth);
    }
    return drawn >= least - DEPTH_SLACK && drawn <= most + DEPTH_SLACK;
}

static bool compare_depths(Renderer *renderer, const Tile *tile, Agreement *agreement,
                           Error *error) {
    Snapshot snapshot;
    const bool ok = probe_tile(renderer, tile, &snapshot, error);
    for (size_t y = 0; ok && y < snapshot.color.height; y++) {
        for (size_t x = 0; x < snapshot.color.width; x++) {
            const Point centre = {(double)x + 0.5, (double)y + 0.5};
            const double central = host_depth(tile, centre.x, centre.y);
            agreement->covered += central != empty_depth(&tile->camera);
            agreement->differing += !is_accounted_for(
                tile, centre, central, snapshot.depths[y * snapshot.color.width + x]);
        }
    }
    snapshot_destroy(&snapshot);
    return ok;
}

static double length_of(Vec4 v) {
    return hypot(hypot(v.x, v.y), hypot(v.z, v.w));
}

static bool compare_vertex(Renderer *renderer, const Tile *tile, Vec3 world, Agreement *agreement,
                           Error *error) {
    const Vec4 host = trace_point(&tile->camera, tile->arrangement.geometry->origin, world).clip;
    Vec4 drawn;
    if (!probe_clip(renderer, tile, &tile->camera, world, &drawn, error)) {
        return false;
    }
    const double off =
        length_of((Vec4){drawn.x - host.x, drawn.y - host.y, drawn.z - host.z, drawn.w - host.w}) /
        length_of(host);
    agreement->clip_error = isnan(off) ? (double)INFINITY : fmax(agreement->clip_error, off);
    return true;
}

bool device_agreement(Renderer *renderer, const Tile *tile, Agreement *agreement, Error *error) {
    *agreement = (Agreement){0};
    bool ok = compare_depths(renderer, tile, agreement, error);
    for (int corner = 0; ok && corner < 4; corner++) {
        const Vec3 world = camera_volume_point(&tile->camera, corner & 1 ? 0.9 : -0.8,
                                               corner & 2 ? 0.7 : -0.6, tile->camera.pose.distance);
        ok = compare_vertex(renderer, tile, world, agreement, error);
    }
    return ok;
}

bool agreement_is_close(Agreement agreement) {
    return agreement.covered > 0 &&
           (double)agreement.differing <= MOST_DIFFERING * (double)agreement.covered &&
           agreement.clip_error <= MOST_CLIP_ERROR;
}
