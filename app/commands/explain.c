#include "app/commands/commands.h"

#include "core/base/files.h"
#include "core/base/os.h"
#include "core/explain/describe.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

// Stops just past the limit, so that an endless stream is refused as quickly as a large file.
static bool read_limited(const char *path, Text *text, Error *error) {
    const bool piped = strcmp(path, "-") == 0;
    FILE *file = piped ? stdin : os_open(path, "rb");
    const bool ok = (file && stream_read(file, EXPLAIN_MAX_BYTES, text)) ||
                    FAIL(error,
                         "cannot read '%.400s': %s. Name a text file that holds the matrix, or - "
                         "for standard input.",
                         path, strerror(errno));
    if (file && !piped) {
        fclose(file);
    }
    return ok;
}

// With --to, --reversed-z describes the result, and --flipped-viewport whichever side is Vulkan.
static ExplainOptions options_of(const Args *args) {
    const View *view = &args->setup.view;
    const bool converting = args->typed.has[OPTION_TO];
    const bool has_api = view_has(view, OPTION_API);
    const bool only_target_flips =
        args->options.convert_to == API_VULKAN && has_api && view->camera.api != API_VULKAN;
    return (ExplainOptions){.has_api = has_api,
                            .api = view->camera.api,
                            .flipped_viewport =
                                args->options.flipped_viewport && !only_target_flips,
                            .has_direction = view->camera.reversed_z && !converting,
                            .reversed_z = view->camera.reversed_z && !converting};
}

static bool print_report(const Args *args, const Diagnosis *diagnosis, Error *error) {
    Conversion conversion = {0};
    const Conversion *converted = NULL;
    if (args->typed.has[OPTION_TO]) {
        conversion.api = args->options.convert_to;
        conversion.reversed_z = args->setup.view.camera.reversed_z;
        conversion.flipped_viewport =
            args->options.flipped_viewport && conversion.api == API_VULKAN;
        if (explain_convert(diagnosis, &conversion, error)) {
            converted = &conversion;
        } else if (diagnosis->fault_count == 0) {
            return false;
        }
    }
    Text text = {0};
    if (args->options.format == FORMAT_TEXT) {
        describe_text(&text, diagnosis, converted);
    } else if (args->options.format == FORMAT_JSON) {
        json_print(&text, describe_json(diagnosis, converted));
    } else {
        describe_code(&text, diagnosis, converted, args->options.format);
    }
    fputs(text_string(&text), stdout);
    free(text.items);
    // Now, or a fault in the matrix would hide that its report was lost.
    return stdout_flush(error);
}

bool run_explain(Args *args, Error *error) {
    if (!args->operand) {
        return REFUSE(error, "there is no matrix to explain. Name a file that holds one, or - for "
                             "standard input.");
    }
    Text pasted = {0};
    Diagnosis diagnosis;
    const bool ok = read_limited(args->operand, &pasted, error) &&
                    explain_diagnose(&pasted, options_of(args), &diagnosis, error) &&
                    print_report(args, &diagnosis, error);
    free(pasted.items);
    if (ok && diagnosis.fault_count > 0) {
        error_set(error, ERROR_FAULT, "found %zu fault%s. The report gives the fix.",
                  diagnosis.fault_count, diagnosis.fault_count == 1 ? "" : "s");
        return false;
    }
    return ok;
}
