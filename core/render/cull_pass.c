#include "core/render/cull_pass.h"

#include "shaders/layouts.h"

#include <float.h>

// A dispatch costs about as much as testing this many batches.
enum { DETAIL_LISTS = INSTANCE_LISTS - 1, BATCHES_WORTH_SKIPPING = 8 };

// Instances have three lists, for the finest level, a middle one and the coarsest.
size_t instance_list_level(const DrawList *list, const Mesh *mesh, uint32_t instance_list) {
    return list->lod_error > 0 && instance_list < DETAIL_LISTS
               ? instance_list * mesh->level_count * 2 / 5
               : 0;
}

static void set_levels(CullUniforms *uniforms, const DrawList *list, const Draw *draw,
                       const Mesh *mesh) {
    const Camera *inspected = list->inspected;
    const Mat4d world = mat4d_widen(draw->world);
    const double stretch = largest_stretch(&draw->world);
    const bool parallel = inspected->mapping == MAPPING_PARALLEL;
    const Vec3 ahead = vec3_scale(inspected->pose.axes.w, parallel ? 0 : -1 / stretch);
    const Vec4 depth = {ahead.x, ahead.y, ahead.z,
                        parallel ? 1 / stretch : -vec3_dot(ahead, inspected->pose.eye)};
    uniforms->depth_row = vec4_narrow(mat4d_pull_plane(&world, depth));
    uniforms->perspective = !parallel;
    float from[DETAIL_LISTS];
    for (uint32_t i = 1; i < DETAIL_LISTS; i++) {
        const size_t level = instance_list_level(list, mesh, i);
        const bool usable = level > 0 && !mapping_is_curved(inspected->mapping);
        from[i] =
            usable
                ? (float)(mesh->levels[level].error * pixels_per_unit(inspected) / list->lod_error)
                : FLT_MAX;
    }
    uniforms->level_1_from = from[1] == FLT_MAX ? from[2] : from[1];
    uniforms->level_2_from = from[2];
    const Cylinder shape = cylinder_round(mesh->bounds);
    uniforms->mesh_radius = (float)shape.radius;
    uniforms->mesh_middle = (float)shape.middle;
    uniforms->mesh_half_height = (float)shape.half_height;
}

static CullUniforms cull_uniforms(const DrawList *list, const Draw *draw, const Object *object,
                                  const Mesh *mesh) {
    const Mat4d world = mat4d_widen(draw->world);
    const bool shows_culled = list->tint == TINT_CULLING;
    const Frustum own = frustum_pulled(&list->own, &world);
    const Frustum inspected_frustum = frustum_pulled(&list->inspected_frustum, &world);
    CullUniforms uniforms = {0};
    for (int side = 0; side < SIDE_COUNT; side++) {
        uniforms.own[side] = vec4_narrow(own.planes[side]);
        uniforms.inspected[side] = vec4_narrow(inspected_frustum.planes[side]);
    }
    if (draw->kind == DRAW_INSTANCES) {
        set_levels(&uniforms, list, draw, mesh);
        return uniforms;
    }
    // Which side of a triangle faces a point does not change under an affine map.
    const Camera *inspected = shows_culled ? list->inspected : list->camera;
    const Vec3 back =
        axes_to_world(inspected->pose.axes, (Vec3){inspected->slant.x, inspected->slant.y, 1});
    Mat4d to_object;
    mat4d_invert(world, &to_object);
    uniforms.eye = vec4_narrow(mat4d_apply(&to_object, inspected->mapping == MAPPING_PARALLEL
                                                           ? (Vec4){back.x, back.y, back.z, 0}
                                                           : vec4_point(inspected->pose.eye)));
    const bool cones = inspected == list->camera
                           ? draw->outside_sign != 0
                           : mesh->material.single_sided ||
                                 sees_only_outside(inspected, &to_object, object->bounds);
    uniforms.cone_sign = cones ? (float)mesh_outside(mesh) : 0;
    return uniforms;
}

static void dispatch(Recorder *recorder, const uint32_t job[5]) {
    recorder_push(recorder, (Bytes){job, 5 * sizeof *job});
    vkCmdDispatch(recorder->commands, (job[1] + CULL_GROUP - 1) / CULL_GROUP, 1, 1);
}

// The host passes over batches that are wholly out of view, and the device tests the rest.
static void dispatch_instances(Recorder *recorder, const DrawList *list, const Draw *draw,
                               const Geometry *geometry) {
    const Object *object = &geometry->objects.items[draw->object];
    const Mat4d world = mat4d_widen(draw->world);
    const Frustum frustum = frustum_pulled(&list->own, &world);
    const size_t batches = (object->instance_count + INSTANCE_BATCH - 1) / INSTANCE_BATCH;
    size_t start = 0;
    size_t end = 0;
    for (size_t batch = 0; batch <= batches; batch++) {
        const Box *box = &geometry->batches.items[object->first_batch + batch];
        if (batch < batches && frustum_place_box(&frustum, box->low, box->high) != PLACE_CULLED) {
            start = end > start ? start : batch;
            end = batch + 1;
        } else if (end > start && (batch == batches || batch > end + BATCHES_WORTH_SKIPPING)) {
            const size_t first = start * INSTANCE_BATCH;
            const size_t last = end == batches ? object->instance_count : end * INSTANCE_BATCH;
            dispatch(recorder,
                     (const uint32_t[]){(uint32_t)(object->first_instance + first),
                                        (uint32_t)(last - first), draw->first_command,
                                        (uint32_t)(INSTANCE_LISTS * object->first_instance),
                                        (uint32_t)object->instance_count});
            start = end = 0;
        }
    }
}

static void cull_object(Recorder *recorder, const DrawList *list, const Draw *draw) {
    const Model *model = list->tile->model;
    const Object *object = &model->geometry->objects.items[draw->object];
    const Mesh *mesh = &model->geometry->meshes.items[object->mesh];
    const CullUniforms uniforms = cull_uniforms(list, draw, object, mesh);
    const Program program =
        draw->kind == DRAW_CLUSTERS ? PROGRAM_CULL_CLUSTERS : PROGRAM_CULL_INSTANCES;
    const uint32_t features = list->tint == TINT_CULLING ? FEATURE_LIST_CULLED : 0;

    if (!recorder_compute(recorder, program, features, &model->cull_set) ||
        !recorder_uniforms(recorder, (Bytes){&uniforms, sizeof uniforms}, (Bytes){0})) {
        return;
    }
    if (draw->kind == DRAW_INSTANCES) {
        dispatch_instances(recorder, list, draw, model->geometry);
        return;
    }
    const MeshPlace place = model->places[object->mesh];
    const Level *level = &mesh->levels[draw->level];
    dispatch(recorder, (const uint32_t[]){place.first_cluster + level->first_cluster,
                                          level->cluster_count, draw->first_command,
                                          place.first_index, (uint32_t)place.first_vertex});
}

static void empty_instance_lists(Recorder *recorder, const DrawList *list, const Draw *draw) {
    const Model *model = list->tile->model;
    const int index = model->geometry->objects.items[draw->object].mesh;
    const Mesh *mesh = &model->geometry->meshes.items[index];
    VkDrawIndexedIndirectCommand commands[INSTANCE_LISTS];
    for (uint32_t i = 0; i < INSTANCE_LISTS; i++) {
        const Level *level = &mesh->levels[instance_list_level(list, mesh, i)];
        commands[i] = (VkDrawIndexedIndirectCommand){
            .indexCount = level->index_count,
            .firstIndex = model->places[index].first_index + level->first_index,
            .vertexOffset = model->places[index].first_vertex};
    }
    vkCmdUpdateBuffer(recorder->commands, model->commands.handle,
                      draw->first_command * sizeof *commands, sizeof commands, commands);
}

void cull_pass_record(Recorder *recorder, const DrawList *list) {
    if (list->command_count == 0) {
        return;
    }
    const VkPipelineStageFlags writing =
        VK_PIPELINE_STAGE_TRANSFER_BIT | VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT;
    const VkAccessFlags written = VK_ACCESS_TRANSFER_WRITE_BIT | VK_ACCESS_SHADER_WRITE_BIT;
    const VkPipelineStageFlags reading = VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT |
                                         VK_PIPELINE_STAGE_VERTEX_INPUT_BIT |
                                         VK_PIPELINE_STAGE_TRANSFER_BIT;
    recorder_begin_span(recorder, "cull");
    gpu_memory_barrier(recorder->commands, reading | writing, written, writing, written);
    for (size_t i = 0; i < list->draws.count; i++) {
        if (list->draws.items[i].kind == DRAW_INSTANCES) {
            empty_instance_lists(recorder, list, &list->draws.items[i]);
        }
    }
    gpu_memory_barrier(recorder->commands, writing, written, writing,
                       written | VK_ACCESS_SHADER_READ_BIT);
    for (size_t i = 0; i < list->draws.count; i++) {
        const DrawKind kind = list->draws.items[i].kind;
        if (kind == DRAW_CLUSTERS || kind == DRAW_INSTANCES) {
            cull_object(recorder, list, &list->draws.items[i]);
        }
    }
    gpu_memory_barrier(recorder->commands, writing, written, reading,
                       VK_ACCESS_INDIRECT_COMMAND_READ_BIT | VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT |
                           VK_ACCESS_TRANSFER_READ_BIT);
    for (size_t i = 0; !list->for_shadow && i < list->draws.count; i++) {
        if (list->draws.items[i].kind == DRAW_INSTANCES) {
            recorder_count_commands(recorder, &list->tile->model->commands,
                                    list->draws.items[i].first_command, INSTANCE_LISTS);
        }
    }
    recorder_end_span(recorder);
}
