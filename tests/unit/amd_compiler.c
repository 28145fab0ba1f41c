// Every program goes through AMD's real shader compiler, which Mesa's RADV runs without a card.
// Nothing can be submitted to such a device, so nothing is drawn.
#include "core/render/pipelines.h"
#include "shaders/layouts.h"
#include "tests/support/check.h"

enum { FEATURE_BITS = 31, RANDOM_MIXES = 8 };

// In place of the loader's, since waiting crashes that device too.
VKAPI_ATTR VkResult VKAPI_CALL vkDeviceWaitIdle(VkDevice device) {
    (void)device;
    return VK_SUCCESS;
}

static PassKey pass_for(Program program, VkSampleCountFlagBits samples) {
    PassKey pass = {FRAME_FORMAT, VK_FORMAT_D32_SFLOAT, samples, VK_ATTACHMENT_LOAD_OP_CLEAR};
    if (program_info(program)->casts_shadow) {
        pass = (PassKey){.depth = VK_FORMAT_D16_UNORM, .samples = VK_SAMPLE_COUNT_1_BIT};
    } else if (program == PROGRAM_PROBE) {
        pass = (PassKey){.color = VK_FORMAT_R32G32B32A32_SFLOAT, .samples = VK_SAMPLE_COUNT_1_BIT};
    }
    return program_info(program)->compute ? (PassKey){0} : pass;
}

static void compile(Pipelines *pipelines, Program program, uint32_t features,
                    VkSampleCountFlagBits samples) {
    const PipelineKey key = {
        pass_for(program, samples), program,          features, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
        VK_COMPARE_OP_LESS,         VK_CULL_MODE_NONE};
    VkPipeline pipeline = VK_NULL_HANDLE;
    Error error;
    require(pipelines_get(pipelines, key, &pipeline, &error) && pipeline,
            "program %d with features %#x: %s", program, features, error.message);
}

static void compile_all_for(const char *family, const char *name) {
    setenv("RADV_FORCE_FAMILY", family, 1);
    setenv("VK_ICD_FILENAMES", RADV_MANIFEST, 1);
    setenv("VK_DRIVER_FILES", RADV_MANIFEST, 1);
    setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
    Gpu gpu;
    Pipelines pipelines;
    Error error;
    require(gpu_create(&gpu, &(GpuDesc){.instance.validate = true}, &error) &&
                pipelines_create(&pipelines, &gpu, (Bytes){0}, &error),
            "%s", error.message);
    assert_contains(gpu.properties.deviceName, name);
    Random random = {1};
    for (Program program = 0; program < PROGRAM_COUNT; program++) {
        compile(&pipelines, program, 0, VK_SAMPLE_COUNT_1_BIT);
        compile(&pipelines, program, (1U << FEATURE_BITS) - 1, VK_SAMPLE_COUNT_4_BIT);
        for (int bit = 0; bit < FEATURE_BITS; bit++) {
            compile(&pipelines, program, 1U << bit, VK_SAMPLE_COUNT_4_BIT);
        }
        for (int mix = 0; mix < RANDOM_MIXES; mix++) {
            compile(&pipelines, program, (uint32_t)random_below(&random, 1U << FEATURE_BITS),
                    VK_SAMPLE_COUNT_1_BIT);
        }
    }
    pipelines_destroy(&pipelines);
    assert_int_equal(gpu.instance.validation_messages, 0);
    gpu_destroy(&gpu);
}

TEST(every_program_compiles_for_rdna_2) {
    compile_all_for("navi21", "NAVI21");
}

TEST(every_program_compiles_for_gcn_4) {
    compile_all_for("polaris10", "POLARIS10");
}

RUN_TESTS(CASE(every_program_compiles_for_rdna_2), CASE(every_program_compiles_for_gcn_4))
