// What a graphics card would say, played to the code that chooses memory and checks limits.
#include "core/render/model.h"
#include "core/render/prepare.h"
#include "scenes/built_in/catalog.h"
#include "tests/support/check.h"

enum {
    LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    MAPPABLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
    MEBIBYTE = 1 << 20,
};

static const VkPhysicalDeviceMemoryProperties DISCRETE = {
    .memoryTypeCount = 6,
    .memoryTypes = {{0, 1},
                    {LOCAL, 0},
                    {LOCAL | MAPPABLE, 2},
                    {MAPPABLE | CACHED, 1},
                    {LOCAL | VK_MEMORY_PROPERTY_PROTECTED_BIT, 0},
                    {LOCAL | MAPPABLE | VK_MEMORY_PROPERTY_DEVICE_COHERENT_BIT_AMD, 0}},
    .memoryHeapCount = 3,
    .memoryHeaps = {{2000ULL * MEBIBYTE, 0}, {8000ULL * MEBIBYTE, 0}, {256ULL * MEBIBYTE, 0}},
};

static const VkPhysicalDeviceMemoryProperties INTEGRATED = {
    .memoryTypeCount = 3,
    .memoryTypes = {{LOCAL, 0},
                    {LOCAL | MAPPABLE, 0},
                    {LOCAL | VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT, 0}},
    .memoryHeapCount = 1,
    .memoryHeaps = {{2000ULL * MEBIBYTE, 0}},
};

// `expected` has a digit for each type, in the order that they are tried.
static void expect_types(const VkPhysicalDeviceMemoryProperties *memory, MemoryUse use,
                         VkDeviceSize mebibytes, uint32_t allowed, const char *expected) {
    uint32_t types[VK_MAX_MEMORY_TYPES];
    const uint32_t count = gpu_memory_types(
        memory, (VkMemoryRequirements){mebibytes * MEBIBYTE, 1, allowed}, use, types);
    char digits[VK_MAX_MEMORY_TYPES + 1] = "";
    for (uint32_t i = 0; i < count; i++) {
        digits[i] = (char)('0' + types[i]);
    }
    assert_string_equal(digits, expected);
}

TEST(a_discrete_card_keeps_meshes_in_its_own_memory_and_staging_out_of_it) {
    expect_types(&DISCRETE, MEMORY_DEVICE, 1, ~0U, "1203");
    expect_types(&DISCRETE, MEMORY_DEVICE, 300, ~0U, "103");
    expect_types(&DISCRETE, MEMORY_DEVICE, 1, 1U << 3 | 1U << 4, "3");
    expect_types(&DISCRETE, MEMORY_UPLOAD, 1, ~0U, "32");
    expect_types(&DISCRETE, MEMORY_READBACK, 1, ~0U, "32");
    expect_types(&DISCRETE, MEMORY_DEVICE, 9000, ~0U, "");
}

TEST(an_integrated_device_maps_its_only_heap) {
    expect_types(&INTEGRATED, MEMORY_DEVICE, 1, ~0U, "01");
    expect_types(&INTEGRATED, MEMORY_UPLOAD, 1, ~0U, "1");
    expect_types(&INTEGRATED, MEMORY_READBACK, 1, ~0U, "1");
}

// `lesser` is a copy of a real device with one limit lowered. NULL expects success.
static void expect_model(const Gpu *lesser, const Geometry *geometry, const char *cause) {
    Error error = {0};
    Pipelines pipelines;
    Model model;
    require(pipelines_create(&pipelines, lesser, (Bytes){0}, &error), "%s", error.message);
    const bool made = model_create(&model, &pipelines, geometry, false, &error);
    model_destroy(&model, lesser);
    pipelines_destroy(&pipelines);
    require(made == !cause, "expected '%s', and got '%s'", cause ? cause : "", error.message);
    assert_contains(error.message, cause ? cause : "");
    assert_int_equal(*lesser->allocations, 0);
}

TEST(a_model_past_a_limit_is_refused_and_leaves_nothing_behind) {
    Error error = {0};
    Gpu gpu;
    const GpuDesc desc = {.instance.validate = true, .device = GPU_BEST_DEVICE};
    require(gpu_create(&gpu, &desc, &error), "%s", error.message);
    Scene city = {0};
    catalog_find("city", &error)->build_many(&city, 1000);
    geometry_prepare(&city.geometry, EFFORT_MANY_FRAMES);
    const Geometry *geometry = &city.geometry;
    expect_model(&gpu, geometry, NULL);

    Gpu lesser = gpu;
    lesser.properties.limits.maxMemoryAllocationCount = 4;
    expect_model(&lesser, geometry, "at most 4 images and buffers");
    lesser = gpu;
    lesser.largest_allocation = 1000;
    expect_model(&lesser, geometry, "MiB, past this device's limit");
    lesser = gpu;
    lesser.properties.limits.maxStorageBufferRange = (uint32_t)ARRAY_BYTES(geometry->instances);
    expect_model(&lesser, geometry, "smaller --instances");
    lesser = gpu;
    lesser.properties.limits.maxComputeWorkGroupCount[0] = 10;
    expect_model(&lesser, geometry, "smaller --instances");
    lesser = gpu;
    lesser.properties.limits.maxDrawIndexedIndexValue = 2;
    expect_model(&lesser, geometry, "Split it");

    scene_destroy(&city);
    gpu_destroy(&gpu);
    require(gpu_instance_check_validation(&gpu.instance, &error), "%s", error.message);
}

RUN_TESTS(CASE(a_discrete_card_keeps_meshes_in_its_own_memory_and_staging_out_of_it),
          CASE(an_integrated_device_maps_its_only_heap),
          CASE(a_model_past_a_limit_is_refused_and_leaves_nothing_behind))
