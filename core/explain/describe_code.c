#include "core/explain/describe.h"

#include "core/report/code.h"

static void end_comment(Text *text, Format format, Text *comment) {
    code_comment(text, format, text_string(comment));
    comment->count = 0;
}

static void add_comments(Text *text, const Diagnosis *diagnosis, Format format) {
    const Reading *reading = &diagnosis->reading;
    Text comment = {0};
    if (reading->lens) {
        text_add(&comment, "Read as ");
        describe_conventions(&comment, reading);
        text_add(&comment, ".");
        end_comment(text, format, &comment);
    }
    if (api_would_decide(diagnosis)) {
        code_comment(text, format, "Another API's reading fits too; --api decides.");
    }
    for (size_t i = 0; i < diagnosis->fault_count; i++) {
        text_add(&comment, "Fault: %s. %s", diagnosis->faults[i].title,
                 diagnosis->faults[i].symptom);
        end_comment(text, format, &comment);
    }
    free(comment.items);
}

static void add_matrix(Text *text, Format format, const char *name, const PastedMatrix *matrix,
                       bool is_corrected) {
    const mat4s narrow = pasted_narrow(matrix);
    for (int i = 0; i < 16; i++) {
        if (!isfinite(narrow.raw[i / 4][i % 4])) {
            code_comment(text, format, "A matrix with NaN or infinity in it is left out.");
            return;
        }
    }
    if (is_corrected) {
        code_comment(text, format, "Corrected:");
    }
    code_matrix(text, format, name, "", narrow);
}

void describe_code(Text *text, const Diagnosis *diagnosis, const Conversion *conversion,
                   Format format) {
    code_preamble(text, format);
    add_comments(text, diagnosis, format);
    if (conversion && conversion->flipped_viewport) {
        code_comment(text, format, "Converted for Vulkan with a negative viewport height: y up.");
        code_comment(text, format,
                     conversion->reversed_z ? "Clear depth to 0, and compare with greater."
                                            : "Clear depth to 1, and compare with less.");
    } else if (conversion) {
        code_comment(text, format, "Converted for:");
        code_state(text, format, "", conversion->api, conversion->reversed_z);
    }
    const char *name = diagnosis->reading.lens ? "projection" : "unknown";
    if (diagnosis->kind == KIND_VIEW) {
        name = "view";
    } else if (diagnosis->kind == KIND_VIEW_PROJECTION && !diagnosis->has_view) {
        name = format == FORMAT_LATEX ? "viewProjection" : "view_projection";
    } else if (diagnosis->is_corrected) {
        name = "projection";
    }
    if (diagnosis->has_view) {
        add_matrix(text, format, "view", &diagnosis->corrected_view, diagnosis->view_is_corrected);
    }
    add_matrix(text, format, name, conversion ? &conversion->matrix : &diagnosis->corrected,
               diagnosis->is_corrected);
}
