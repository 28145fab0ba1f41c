#include "core/render/mesh_pass.h"

#include "core/render/uniforms.h"

// A software driver draws clusters in parts, so that its vertex and pixel work overlap.
enum { FEWEST_IN_A_PART = 30, MOST_PARTS = 12 };

// A blended surface is drawn in each of these, and any other in the first.
typedef enum { LAYER_OPAQUE, LAYER_BACKS, LAYER_FRONTS, LAYER_DEPTH } Layer;

// A blended surface that lets less than half of the light through casts a shadow.
static const float BLEND_SHADOW = 0.5F;

static VkCullModeFlags keep_only(int winding) {
    return winding > 0 ? VK_CULL_MODE_BACK_BIT : VK_CULL_MODE_FRONT_BIT;
}

static VkCullModeFlags faces_to_cull(const DrawList *list, const Draw *draw, const Mesh *mesh,
                                     Layer layer) {
    VkCullModeFlags cull = VK_CULL_MODE_NONE;
    if (list->camera->mistake == MISTAKE_WINDING) {
        cull = VK_CULL_MODE_FRONT_BIT;
    } else if (tile_hides_backs(list->tile, mesh)) {
        cull = keep_only(draw->front_sign);
    } else if (draw->outside_sign != 0 && list->culls) {
        cull = keep_only(draw->outside_sign);
    }
    if (layer == LAYER_BACKS) {
        return mesh->primitive == PRIMITIVE_TRIANGLES ? cull | keep_only(-draw->front_sign)
                                                      : VK_CULL_MODE_FRONT_AND_BACK;
    }
    return layer == LAYER_FRONTS ? cull | keep_only(draw->front_sign) : cull;
}

static float cutoff_in(const DrawList *list, const Material *material, Layer layer) {
    if (!material->blends || layer == LAYER_DEPTH) {
        return material->alpha_cutoff;
    }
    return list->for_shadow                      ? BLEND_SHADOW
           : tile_show(list->tile) == SHOW_COLOR ? BLEND_OPAQUE
                                                 : material->alpha_cutoff;
}

static PipelineKey key_for(PipelineKey key, const DrawList *list, const Draw *draw,
                           const Mesh *mesh, Layer layer) {
    static const VkPrimitiveTopology TOPOLOGIES[] = {
        [PRIMITIVE_POINTS] = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
        [PRIMITIVE_LINES] = VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
        [PRIMITIVE_TRIANGLES] = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    const Material *material = &mesh->material;
    const bool instanced = draw->kind == DRAW_INSTANCES || draw->kind == DRAW_BY_PLACE;
    key.topology = TOPOLOGIES[mesh->primitive];
    key.features |= instanced ? FEATURE_INSTANCES : 0;
    key.cull = faces_to_cull(list, draw, mesh, layer);
    if (key.program == PROGRAM_SHADOW && material->alpha_cutoff > 0) {
        key.program = PROGRAM_CUTOUT_SHADOW;
    }
    if (key.program != PROGRAM_SHADOW) {
        key.features |= material->texture != NONE ? FEATURE_TEXTURE : 0;
        key.features |= material->alpha_cutoff > 0 ? FEATURE_CUTOUT : 0;
        key.features |= material_emits(material) ? FEATURE_EMISSION : 0;
        key.features |= material->emission.mapped ? FEATURE_EMISSION_MAP : 0;
        key.features |= material->unlit ? FEATURE_UNLIT : 0;
        key.features |= mesh->has_colors || instanced ? FEATURE_COLORS : 0;
        key.features |= mesh->primitive == PRIMITIVE_POINTS ? FEATURE_POINTS : 0;
        key.features |= draw->outside_sign != 0 && mesh->normals_outward ? FEATURE_OUTWARD : 0;
        key.features |= list->tint != TINT_NONE ? FEATURE_TINT : 0;
        key.features |= draw->lights_vertices ? FEATURE_VERTEX_LIGHT : 0;
        if (draw->lights_vertices) {
            const uint32_t needs_more = FEATURE_SHADOW | FEATURE_WATCHED | FEATURE_FOG |
                                        FEATURE_RADIAL | FEATURE_SHOW_LINEAR;
            key.program = key.features & needs_more ? PROGRAM_LIT_MESH : PROGRAM_PAINTED_MESH;
        } else if (key.program == PROGRAM_MESH && !list->tile->edited_shaders && !material->unlit &&
                   !(key.features & FEATURE_CLIP_PLANES) && !draw->has_small_triangles) {
            key.program = PROGRAM_QUICK_MESH;
        }
    }
    if (layer == LAYER_DEPTH) {
        key.program = PROGRAM_MESH_DEPTH;
        key.features |= FEATURE_UNLIT;
    } else if (layer != LAYER_OPAQUE) {
        key.program = PROGRAM_BLENDED_MESH;
        key.features = (key.features & ~FEATURE_CUTOUT) | FEATURE_BLEND;
    }
    return key;
}

static void set_tint(Recorder *recorder, const DrawList *list, const Backdrop *backdrop,
                     Place place, size_t level) {
    if (list->tint == TINT_NONE) {
        return;
    }
    if (list->tint == TINT_CULLING && place == PLACE_CROSSING) {
        place = PLACE_INSIDE;
    }
    vec4s tint =
        color_floats(list->tint == TINT_LOD ? backdrop->levels[level] : backdrop->places[place]);
    tint.w = 0.8F;
    recorder_push(recorder, (Bytes){&tint, sizeof tint});
}

static void draw_commands(Recorder *recorder, const Model *model, uint32_t first, uint32_t count) {
    const Gpu *gpu = recorder->pipelines->gpu;
    uint32_t most =
        gpu->features.multiDrawIndirect ? gpu->properties.limits.maxDrawIndirectCount : 1;
    const bool in_parts = gpu_is_software(gpu) && most > 1 && count > FEWEST_IN_A_PART;
    if (in_parts) {
        const uint32_t part =
            count / MOST_PARTS > FEWEST_IN_A_PART ? count / MOST_PARTS : FEWEST_IN_A_PART;
        most = part < most ? part : most;
    }
    for (uint32_t done = 0, step; done < count; done += step) {
        step = count - done < most ? count - done : most;
        vkCmdDrawIndexedIndirect(recorder->commands, model->commands.handle,
                                 (first + done) * COMMAND_SIZE, step, COMMAND_SIZE);
        if (in_parts) {
            gpu_timer_nudge(&recorder->timer, recorder->commands);
        }
    }
}

static void draw_instances(Recorder *recorder, const DrawList *list, const Draw *draw,
                           const Backdrop *backdrop) {
    const Model *model = list->tile->model;
    const Object *object = &model->geometry->objects.items[draw->object];
    const Mesh *mesh = &model->geometry->meshes.items[object->mesh];
    for (uint32_t i = 0; i < INSTANCE_LISTS; i++) {
        const VkDeviceSize offset =
            (INSTANCE_LISTS * object->first_instance + i * object->instance_count) *
            sizeof(Instance);

        set_tint(recorder, list, backdrop, i == INSTANCE_LISTS - 1 ? PLACE_CULLED : PLACE_INSIDE,
                 instance_list_level(list, mesh, i));
        vkCmdBindVertexBuffers(recorder->commands, 1, 1, &model->instance_lists.handle, &offset);
        draw_commands(recorder, model, draw->first_command + i, 1);
    }
    vkCmdBindVertexBuffers(recorder->commands, 1, 1, &model->instances.handle, &(VkDeviceSize){0});
}

// The host places each instance, with the code that `clip` counts them by.
static void draw_by_place(Recorder *recorder, const DrawList *list, const Draw *draw,
                          const Backdrop *backdrop) {
    const Model *model = list->tile->model;
    const Object *object = &model->geometry->objects.items[draw->object];
    const Mesh *mesh = &model->geometry->meshes.items[object->mesh];
    const Cylinder shape = cylinder_round(mesh->bounds);
    ClipVolume volume = list->clip_volume;
    clip_volume_enter(&volume, draw->world);
    const Frustum own = frustum_pulled(&list->own, &volume.world);
    const size_t end = object->first_instance + object->instance_count;
    size_t first = object->first_instance;
    Place run = PLACE_COUNT; // stands for those that this tile does not show
    for (size_t i = first; i <= end; i++) {
        const Instance *instance = &model->geometry->instances.items[i];
        const bool shown =
            i < end &&
            planes_place(own.planes, SIDE_COUNT, instance_centre(instance, shape), (Vec3){0, 0, 0},
                         instance_radius(instance, shape)) != PLACE_CULLED;
        const Place place = shown ? place_of_instance(&volume, instance, shape) : PLACE_COUNT;
        if (place != run && run != PLACE_COUNT) {
            set_tint(recorder, list, backdrop, run, 0);
            vkCmdDrawIndexed(recorder->commands, mesh->levels[0].index_count, (uint32_t)(i - first),
                             model->places[object->mesh].first_index,
                             model->places[object->mesh].first_vertex, (uint32_t)first);
            recorder->drawn.objects += i - first;
            recorder->drawn.triangles += (i - first) * (mesh->levels[0].index_count / 3);
        }
        first = place == run ? first : i;
        run = place;
    }
}

static void draw_mesh(Recorder *recorder, const DrawList *list, const Draw *draw,
                      const Backdrop *backdrop) {
    const Model *model = list->tile->model;
    const int index = model->geometry->objects.items[draw->object].mesh;
    const Mesh *mesh = &model->geometry->meshes.items[index];
    const Level *level = &mesh->levels[draw->level];
    if (!list->for_shadow && mesh->primitive == PRIMITIVE_TRIANGLES) {
        recorder->drawn.triangles += level->index_count / 3;
    }
    recorder->drawn.objects += !list->for_shadow;
    set_tint(recorder, list, backdrop, draw->place, draw->level);
    if (draw->kind == DRAW_WHOLE) {
        vkCmdDrawIndexed(recorder->commands, level->index_count, 1,
                         model->places[index].first_index + level->first_index,
                         model->places[index].first_vertex, 0);
        return;
    }
    draw_commands(recorder, model, draw->first_command, level->cluster_count);
    if (list->tint == TINT_CULLING) {
        set_tint(recorder, list, backdrop, PLACE_CULLED, draw->level);
        draw_commands(recorder, model, draw->first_command + level->cluster_count,
                      level->cluster_count);
    }
}

static void draw_layer(Recorder *recorder, const DrawList *list, const Draw *draw, PipelineKey key,
                       Layer layer, const Backdrop *backdrop) {
    const Model *model = list->tile->model;
    const Object *object = &model->geometry->objects.items[draw->object];
    const Mesh *mesh = &model->geometry->meshes.items[object->mesh];
    ObjectUniforms uniforms = uniforms_for_object(list->tile, draw->world, &mesh->material);
    uniforms.shadow_lift = mesh->levels[draw->level].error * (float)largest_stretch(&draw->world);
    uniforms.alpha_cutoff = cutoff_in(list, &mesh->material, layer);
    key = key_for(key, list, draw, mesh, layer);
    if (key.cull == VK_CULL_MODE_FRONT_AND_BACK || !recorder_pipeline(recorder, key) ||
        !recorder_object(recorder, (Bytes){&uniforms, sizeof uniforms})) {
        return;
    }
    recorder_texture(recorder, SET_TEXTURE, maps_of_mesh(&model->maps, object->mesh));
    // Debuggers then list draws by name. It would cost a crowd of objects too much.
    const bool labelled = list->draws.count <= 256;
    if (labelled) {
        gpu_label_begin(recorder->pipelines->gpu, recorder->commands, object->name);
    }
    if (draw->kind == DRAW_BY_PLACE) {
        draw_by_place(recorder, list, draw, backdrop);
    } else {
        (draw->kind == DRAW_INSTANCES ? draw_instances : draw_mesh)(recorder, list, draw, backdrop);
    }
    if (labelled) {
        gpu_label_end(recorder->pipelines->gpu, recorder->commands);
    }
}

static void bind_model(Recorder *recorder, const Model *model) {
    vkCmdBindVertexBuffers(recorder->commands, 0, 2,
                           (const VkBuffer[]){model->vertices.handle, model->instances.handle},
                           (const VkDeviceSize[]){0, 0});
    vkCmdBindIndexBuffer(recorder->commands, model->indices.handle, 0, VK_INDEX_TYPE_UINT32);
}

void mesh_pass_record(Recorder *recorder, const DrawList *list, PipelineKey key,
                      const Backdrop *backdrop) {
    bind_model(recorder, list->tile->model);
    for (size_t i = 0; i < list->draws.count; i++) {
        draw_layer(recorder, list, &list->draws.items[i], key, LAYER_OPAQUE, backdrop);
    }
}

void mesh_pass_blend(Recorder *recorder, const DrawList *list, PipelineKey key,
                     const Backdrop *backdrop) {
    if (list->first_blended == list->draws.count || tile_show(list->tile) != SHOW_COLOR) {
        return;
    }
    // They were counted with the opaque ones.
    const Drawn drawn = recorder->drawn;
    bind_model(recorder, list->tile->model);
    for (size_t i = list->first_blended; i < list->draws.count; i++) {
        draw_layer(recorder, list, &list->draws.items[i], key, LAYER_BACKS, backdrop);
        draw_layer(recorder, list, &list->draws.items[i], key, LAYER_FRONTS, backdrop);
    }
    for (size_t i = list->first_blended; i < list->draws.count; i++) {
        draw_layer(recorder, list, &list->draws.items[i], key, LAYER_DEPTH, backdrop);
    }
    recorder->drawn = drawn;
}
