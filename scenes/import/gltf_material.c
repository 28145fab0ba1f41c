#include "scenes/import/gltf_material.h"

#include "scenes/import/gltf_buffers.h"
#include "scenes/import/raw_mesh.h"
#include "scenes/import/textures.h"

#include <string.h>

enum { GL_NEAREST = 9728, GL_CLAMP_TO_EDGE = 33071, GL_MIRRORED_REPEAT = 33648 };

// Clear glass is blended with this alpha, so that its shape still shows.
static const double GLASS_ALPHA = 0.25;

static double for_display(double linear) {
    return linear <= 0.0031308 ? 12.92 * fmax(linear, 0) : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

Color gltf_color(Vec3 rgb, double alpha) {
    return (Color){color_byte(for_display(rgb.x)), color_byte(for_display(rgb.y)),
                   color_byte(for_display(rgb.z)), color_byte(alpha)};
}

static bool load_image(const Gltf *gltf, const json_t *index, int *texture) {
    ImportJob *job = gltf->job;
    const json_t *image = gltf_item(gltf, "images", index);
    if (!image) {
        return UNREADABLE(job, "a texture names an image that does not exist");
    }
    const char *uri = text_at(image, "uri");
    char name[96];
    snprintf(name, sizeof name, "image %zu%s%.60s", whole_number(index),
             *text_at(image, "name") ? ": " : "", text_at(image, "name"));
    GltfBytes view;
    Text data = {0};
    if (texture_named(job, name)) {
        *texture = texture_named(job, name)->texture;
    } else if (uri_holds_data(uri)) {
        uri_decode_data(uri, &data);
        *texture = texture_from_bytes(job, name, data.items, data.count);
    } else if (*uri) {
        *texture = texture_from_file(job, uri);
    } else if (gltf_view(gltf, json_object_get(image, "bufferView"), &view)) {
        *texture = texture_from_bytes(job, name, view.bytes, view.size);
    } else {
        return false;
    }
    free(data.items);
    return !job->refused;
}

// The formats that are not read come last, to be named in a warning.
static const json_t *image_of(const json_t *texture) {
    const json_t *const holders[] = {texture, extension_of(texture, "EXT_texture_webp"),
                                     extension_of(texture, "KHR_texture_basisu"),
                                     extension_of(texture, "EXT_texture_avif"),
                                     extension_of(texture, "MSFT_texture_dds")};
    for (size_t i = 0; i < COUNT_OF(holders); i++) {
        if (json_object_get(holders[i], "source")) {
            return json_object_get(holders[i], "source");
        }
    }
    return NULL;
}

static uint8_t wrap_at(const json_t *sampler, const char *key) {
    const size_t mode = size_at(sampler, key);
    return mode == GL_CLAMP_TO_EDGE     ? WRAP_CLAMP
           : mode == GL_MIRRORED_REPEAT ? WRAP_MIRROR
                                        : WRAP_REPEAT;
}

// A texture, and where a material puts it.
typedef struct {
    int texture;
    Sampling sampling;
    char uv_name[32];
    size_t accessor;
    double rows[2][3];
} Map;

static void read_placing(const json_t *info, Map *map) {
    const json_t *transform = extension_of(info, "KHR_texture_transform");
    snprintf(map->uv_name, sizeof map->uv_name, "TEXCOORD_%zu",
             size_at(json_object_get(transform, "texCoord") ? transform : info, "texCoord"));
    const double angle = member_or(transform, "rotation", 0);
    const double across = element_or(transform, "scale", 0, 1);
    const double down = element_or(transform, "scale", 1, 1);
    const double rows[2][3] = {
        {cos(angle) * across, sin(angle) * down, element_or(transform, "offset", 0, 0)},
        {-sin(angle) * across, cos(angle) * down, element_or(transform, "offset", 1, 0)}};
    memcpy(map->rows, rows, sizeof rows);
}

// `info` may be NULL.
static bool read_map(const Gltf *gltf, const json_t *primitive, const json_t *info, Map *map) {
    *map = (Map){.texture = NONE};
    if (!info) {
        return true;
    }
    const json_t *texture = gltf_item(gltf, "textures", json_object_get(info, "index"));
    const json_t *sampler = gltf_item(gltf, "samplers", json_object_get(texture, "sampler"));
    map->sampling = (Sampling){{wrap_at(sampler, "wrapS"), wrap_at(sampler, "wrapT")},
                               size_at(sampler, "magFilter") == GL_NEAREST};
    read_placing(info, map);
    map->accessor =
        whole_number(json_object_get(json_object_get(primitive, "attributes"), map->uv_name));
    if (!image_of(texture) || map->accessor == ABSENT) {
        job_leave_out(gltf->job, image_of(texture)
                                     ? "textures on meshes without coordinates for them"
                                     : "textures without an image");
        return true;
    }
    return load_image(gltf, image_of(texture), &map->texture);
}

// A vertex has one pair of coordinates, so those of the emission map must follow from them.
static bool relate_maps(const Map *base, const Map *glow, float from_uv[2][3]) {
    const double(*b)[3] = base->rows;
    const double determinant = b[0][0] * b[1][1] - b[0][1] * b[1][0];
    bool finite = true;
    for (size_t i = 0; finite && i < 2; i++) {
        const double *g = glow->rows[i];
        const double u = base == glow ? i == 0 : (g[0] * b[1][1] - g[1] * b[1][0]) / determinant;
        const double v = base == glow ? i == 1 : (g[1] * b[0][0] - g[0] * b[0][1]) / determinant;
        const Vec3 row = {u, v, g[2] - u * b[0][2] - v * b[1][2]};
        finite = vec3_length(row) < FLT_MAX;
        memcpy(from_uv[i], vec3_narrow(finite ? row : (Vec3){0, 0, 0}).raw, sizeof from_uv[i]);
    }
    return finite && base->accessor == glow->accessor;
}

static bool read_emission(const Gltf *gltf, const json_t *primitive, const json_t *source,
                          Map *base, Material *material) {
    enum { BRIGHTEST = 1000 };
    Emission *emission = &material->emission;
    const double strength =
        member_or(extension_of(source, "KHR_materials_emissive_strength"), "emissiveStrength", 1);
    for (size_t i = 0; i < 3; i++) {
        const double light = strength * element_or(source, "emissiveFactor", i, 0);
        emission->color[i] = (float)for_display(fmin(light, BRIGHTEST));
    }
    const json_t *info = json_object_get(source, "emissiveTexture");
    Map glow;
    if (!info || !material_emits(material)) {
        return true;
    }
    if (!read_map(gltf, primitive, info, &glow)) {
        return false;
    }
    emission->texture = glow.texture;
    emission->sampling = glow.sampling;
    emission->mapped = glow.texture != NONE &&
                       relate_maps(base->texture == NONE ? &glow : base, &glow, emission->from_uv);
    if (glow.texture != NONE && !emission->mapped) {
        job_leave_out(gltf->job, "emissive maps on a second set of coordinates");
    }
    if (!emission->mapped) {
        *emission = (Emission){0};
    } else if (base->texture == NONE) {
        *base = glow;
    }
    return true;
}

static void read_alpha(const json_t *source, Material *material) {
    const char *mode = text_at(source, "alphaMode");
    const json_t *glass = extension_of(source, "KHR_materials_transmission");
    // A map would make only some parts clear.
    const double clear = json_object_get(glass, "transmissionTexture")
                             ? 0
                             : member_or(glass, "transmissionFactor", 0);
    if (strcmp(mode, "MASK") == 0) {
        material->alpha_cutoff = (float)clamp(member_or(source, "alphaCutoff", 0.5), 0, 2);
    } else if (strcmp(mode, "BLEND") == 0) {
        material_blend(material);
    } else {
        material->color.a = UINT8_MAX;
    }
    if (clear > 0) {
        material->color = color_faded(material->color, 1 - (1 - GLASS_ALPHA) * fmin(clear, 1));
        material_blend(material);
    }
}

bool gltf_surface(const Gltf *gltf, const json_t *primitive, GltfSurface *surface) {
    const json_t *index = json_object_get(primitive, "material");
    const json_t *source = gltf_item(gltf, "materials", index);
    const json_t *glossy = extension_of(source, "KHR_materials_pbrSpecularGlossiness");
    const json_t *paint = glossy ? glossy : json_object_get(source, "pbrMetallicRoughness");
    const char *factor = glossy ? "diffuseFactor" : "baseColorFactor";
    Map base;
    if (index && !source) {
        return UNREADABLE(gltf->job, "a mesh names a material that does not exist");
    }
    if (!read_map(gltf, primitive,
                  json_object_get(paint, glossy ? "diffuseTexture" : "baseColorTexture"), &base)) {
        return false;
    }
    const Vec3 rgb = {element_or(paint, factor, 0, 1), element_or(paint, factor, 1, 1),
                      element_or(paint, factor, 2, 1)};
    *surface = (GltfSurface){
        .material = {.color = gltf_color(rgb, element_or(paint, factor, 3, 1)),
                     .texture = base.texture,
                     .sampling = base.sampling,
                     .unlit = extension_of(source, "KHR_materials_unlit") != NULL,
                     .single_sided = !json_is_true(json_object_get(source, "doubleSided"))}};
    read_alpha(source, &surface->material);
    if (!surface->material.unlit &&
        !read_emission(gltf, primitive, source, &base, &surface->material)) {
        return false;
    }
    if (base.texture != NONE) {
        memcpy(surface->uv_name, base.uv_name, sizeof base.uv_name);
        memcpy(surface->uv_rows, base.rows, sizeof base.rows);
    }
    if (json_object_get(source, "normalTexture")) {
        job_leave_out(gltf->job, "normal maps");
    }
    if (json_object_get(source, "occlusionTexture")) {
        job_leave_out(gltf->job, "occlusion maps");
    }
    return true;
}
