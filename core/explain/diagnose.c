#include "core/explain/findings.h"
#include "core/explain/paste.h"

static ExplainOptions completed(ExplainOptions given, ExplainOptions declared) {
    if (!given.has_api) {
        given.has_api = declared.has_api;
        given.api = declared.api;
    }
    if (!given.has_direction) {
        given.has_direction = declared.has_direction;
        given.reversed_z = declared.reversed_z;
    }
    return given;
}

static void list_readings(Diagnosis *diagnosis, const Identity *found) {
    diagnosis->kind = found->kind;
    diagnosis->reading = found->readings[0];
    for (size_t i = 1; i < found->count; i++) {
        diagnosis->alternatives[diagnosis->alternative_count++] = found->readings[i];
    }
    // A matrix whose y is wrong for the API may have another API's depth as well.
    const ExplainOptions options = diagnosis->options;
    const Reading *reading = &diagnosis->reading;
    Reading other;
    if (options.has_api && reading->y_down != wants_y_down(options) && diagnosis->fault_count > 0 &&
        diagnosis->alternative_count < EXPLAIN_MAX_ALTERNATIVES &&
        read_for_other_range(found, &other)) {
        diagnosis->alternatives[diagnosis->alternative_count++] = other;
    }
}

static bool add_view(Diagnosis *diagnosis, const Listing *listing, Error *error) {
    const Role role = listing->role == ROLE_POSED ? ROLE_POSED : ROLE_VIEW;
    const size_t faults = diagnosis->fault_count;
    const Verdict verdict =
        find_faults(diagnosis, &listing->numbers, diagnosis->reading.order, role);
    const bool is_view = verdict.found.kind == KIND_VIEW;
    if (diagnosis->reading.has_pose || (!is_view && diagnosis->fault_count == faults)) {
        return REFUSE(error, "the matrices named projection and view are not one of each. Paste "
                             "them one at a time.");
    }
    give_advice(diagnosis, &verdict, role);
    diagnosis->has_view = true;
    diagnosis->view = verdict.found.matrix;
    diagnosis->view_is_corrected = verdict.is_corrected;
    diagnosis->corrected_view = verdict.corrected.matrix;
    if (is_view && diagnosis->kind != KIND_UNKNOWN) {
        diagnosis->kind = KIND_VIEW_PROJECTION;
        decompose_view(&diagnosis->view, &diagnosis->reading);
        for (size_t i = 0; i < diagnosis->alternative_count; i++) {
            decompose_view(&diagnosis->view, &diagnosis->alternatives[i]);
        }
    }
    return true;
}

bool explain_diagnose(const Text *pasted, ExplainOptions options, Diagnosis *diagnosis,
                      Error *error) {
    Paste paste;
    if (!paste_read(pasted, &paste, error)) {
        return false;
    }
    *diagnosis = (Diagnosis){.options = completed(options, paste.declared)};
    const Role role = paste.has_view ? ROLE_PROJECTION : paste.first.role;
    const Verdict verdict = find_faults(diagnosis, &paste.first.numbers, paste.likely_order, role);
    give_advice(diagnosis, &verdict, role);
    list_readings(diagnosis, &verdict.found);
    diagnosis->matrix = verdict.found.matrix;
    diagnosis->is_corrected = verdict.is_corrected;
    diagnosis->corrected = verdict.corrected.matrix;
    return !paste.has_view || add_view(diagnosis, &paste.view, error);
}
