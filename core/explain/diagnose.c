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

static bool add_view(Diagnosis *diagnosis, const Paste *paste, Error *error) {
    const Listing *listing = &paste->view;
    const Order order = paste->order_is_stated ? paste->likely_order : diagnosis->reading.order;
    const Role role = listing->role == ROLE_POSED ? ROLE_POSED : ROLE_VIEW;
    const size_t faults = diagnosis->fault_count;
    const Verdict verdict = find_faults(diagnosis, &listing->numbers, order, role);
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

// False if the numbers make as good a camera one way as the other, as a pure rotation does.
static bool find_order(const Listing *listing, Role role, ExplainOptions options, Order *order) {
    if (!pasted_is_finite(&listing->numbers)) {
        return false;
    }
    const Identity found = identify(&listing->numbers, ORDER_ROWS, role, options);
    *order = found.readings[0].order;
    return found.kind != KIND_UNKNOWN &&
           *order == identify(&listing->numbers, ORDER_COLUMNS, role, options).readings[0].order;
}

// Sixteen numbers alone are right for some order. It takes a partner, or the text's word, to show
// that they are the wrong way round.
static void check_orders(Diagnosis *diagnosis, const Paste *paste, Role role) {
    Order own = ORDER_ROWS;
    Order views = ORDER_ROWS;
    const bool has_own = find_order(&paste->first, role, diagnosis->options, &own);
    const bool has_views =
        paste->has_view && find_order(&paste->view, ROLE_VIEW, diagnosis->options, &views);
    const bool first_wrong = has_own && own != paste->likely_order;
    const bool view_wrong = has_views && views != paste->likely_order;
    if (!(paste->order_is_stated ? first_wrong || view_wrong
                                 : has_own && has_views && own != views)) {
        return;
    }
    const char *const orders[] = {[ORDER_ROWS] = "rows", [ORDER_COLUMNS] = "columns"};
    const char *first = paste->has_view ? "projection" : "matrix";
    const char *partner = first_wrong ? "the view matrix is listed" : "the projection is listed";
    diagnosis->order = paste->likely_order;
    diagnosis->is_corrected = diagnosis->is_corrected || first_wrong;
    diagnosis->view_is_corrected = diagnosis->view_is_corrected || view_wrong;
    add_fault(
        diagnosis,
        (Finding){"transposed", "A matrix is transposed",
                  .symptom =
                      "The picture has the wrong size or shape, or is cut at the wrong depths."},
        "The %s is listed by %s, but %s by %s. Transpose it, or store it as the others are stored. "
        "The camera described is the one that was meant.",
        first_wrong ? first : "view matrix", orders[other_order(paste->likely_order)],
        paste->order_is_stated ? "the text says that it is listed" : partner,
        orders[paste->likely_order]);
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
    diagnosis->order = diagnosis->reading.order;
    diagnosis->matrix = verdict.found.matrix;
    diagnosis->is_corrected = verdict.is_corrected;
    diagnosis->corrected = verdict.corrected.matrix;
    if (paste.has_view && !add_view(diagnosis, &paste, error)) {
        return false;
    }
    check_orders(diagnosis, &paste, role);
    return true;
}
