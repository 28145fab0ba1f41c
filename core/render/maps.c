#include "core/render/maps.h"

#include <string.h>

static bool add_image(Maps *maps, const Gpu *gpu, Bitmap bitmap, Error *error) {
    const uint32_t largest = gpu->properties.limits.maxImageDimension2D;
    if (bitmap.width > largest || bitmap.height > largest) {
        return FAIL(error,
                    "a texture is %ux%u, and this device takes at most %u a side. Scale it down.",
                    bitmap.width, bitmap.height, largest);
    }
    const GpuImageDesc desc = {.name = "texture",
                               .format = VK_FORMAT_R8G8B8A8_UNORM,
                               .extent = {bitmap.width, bitmap.height},
                               .usage = VK_IMAGE_USAGE_SAMPLED_BIT |
                                        VK_IMAGE_USAGE_TRANSFER_DST_BIT |
                                        VK_IMAGE_USAGE_TRANSFER_SRC_BIT,
                               .samples = VK_SAMPLE_COUNT_1_BIT,
                               .mipmapped = true};
    ARRAY_PUSH(maps->images, (GpuImage){0});
    GpuImage *image = &maps->images.items[maps->images.count - 1];
    const Bytes texels = {bitmap.pixels, sizeof(Color) * bitmap.width * bitmap.height};
    return gpu_image_create(gpu, image, &desc, error) &&
           gpu_image_upload(gpu, image, texels, error);
}

static uint32_t sampler_index(Sampling sampling) {
    return 2 * ((uint32_t)sampling.wrap[0] * WRAP_COUNT + sampling.wrap[1]) + sampling.blocky;
}

static bool need_sampler(Maps *maps, const Gpu *gpu, Sampling sampling, Error *error) {
    static const VkSamplerAddressMode EDGES[WRAP_COUNT] = {
        [WRAP_REPEAT] = VK_SAMPLER_ADDRESS_MODE_REPEAT,
        [WRAP_CLAMP] = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        [WRAP_MIRROR] = VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT};
    const VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = sampling.blocky ? VK_FILTER_NEAREST : VK_FILTER_LINEAR,
        .minFilter = VK_FILTER_LINEAR,
        .mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR,
        .addressModeU = EDGES[sampling.wrap[0]],
        .addressModeV = EDGES[sampling.wrap[1]],
        // Some drivers smooth every texture that is filtered this way.
        .anisotropyEnable = gpu->features.samplerAnisotropy && !sampling.blocky,
        .maxAnisotropy = 8,
        .maxLod = VK_LOD_CLAMP_NONE,
    };
    VkSampler *sampler = &maps->samplers[sampler_index(sampling)];
    return *sampler || VK_OK(vkCreateSampler, gpu->device, &info, NULL, sampler);
}

static bool find_set(Maps *maps, const Pipelines *pipelines, const Material *material,
                     size_t *index, Error *error) {
    const Emission *emission = &material->emission;
    const MapPair pair = {
        {(uint32_t)(material->texture + 1), emission->mapped ? (uint32_t)emission->texture + 1 : 0},
        {sampler_index(material->sampling), sampler_index(emission->sampling)}};
    for (*index = 0; *index < maps->sets.count; ++*index) {
        if (memcmp(&maps->sets.items[*index].pair, &pair, sizeof pair) == 0) {
            return true;
        }
    }
    if (!need_sampler(maps, pipelines->gpu, material->sampling, error) ||
        !need_sampler(maps, pipelines->gpu, emission->sampling, error)) {
        return false;
    }
    GpuResource resources[2];
    for (size_t i = 0; i < COUNT_OF(resources); i++) {
        resources[i] = (GpuResource){.image = &maps->images.items[pair.images[i]],
                                     .sampler = maps->samplers[pair.samplers[i]]};
    }
    ARRAY_PUSH(maps->sets, (MapSet){.pair = pair});
    return gpu_set_create(pipelines->gpu, &maps->sets.items[*index].set,
                          &pipelines->sets[SET_TEXTURE], resources, error);
}

bool maps_create(Maps *maps, const Pipelines *pipelines, const Geometry *geometry, Error *error) {
    *maps = (Maps){.set_of_mesh = memory_zeroed(geometry->meshes.count + 1, sizeof(size_t))};
    Color white = HEX(0xffffff);
    bool ok = add_image(maps, pipelines->gpu, (Bitmap){&white, 1, 1}, error);
    for (size_t i = 0; ok && i < geometry->textures.count; i++) {
        ok = add_image(maps, pipelines->gpu, geometry->textures.items[i], error);
    }
    const Material plain = {.texture = NONE};
    for (size_t i = 0; ok && i <= geometry->meshes.count; i++) {
        ok = find_set(maps, pipelines, i ? &geometry->meshes.items[i - 1].material : &plain,
                      &maps->set_of_mesh[i], error);
    }
    return ok;
}

void maps_destroy(Maps *maps, const Gpu *gpu) {
    for (size_t i = 0; i < maps->sets.count; i++) {
        gpu_set_destroy(gpu, &maps->sets.items[i].set);
    }
    for (size_t i = 0; i < maps->images.count; i++) {
        gpu_image_destroy(gpu, &maps->images.items[i]);
    }
    for (size_t i = 0; i < COUNT_OF(maps->samplers); i++) {
        vkDestroySampler(gpu->device, maps->samplers[i], NULL);
    }
    free(maps->sets.items);
    free(maps->images.items);
    free(maps->set_of_mesh);
    *maps = (Maps){0};
}

const GpuSet *maps_of_mesh(const Maps *maps, int mesh) {
    return &maps->sets.items[maps->set_of_mesh[mesh + 1]].set;
}
