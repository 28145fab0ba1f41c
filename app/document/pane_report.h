// What `matrices` says of one pane: its camera, and what the view adds to that.
#pragma once

#include "app/document/plan.h"
#include "core/camera/products.h"
#include "core/report/report.h"

// `image_height` is that of the whole image, in whose pixels the viewport is given.
Report pane_report(const Pane *pane, double image_height);

json_t *pane_report_json(const Pane *pane, const Report *report);
void pane_report_write(Text *text, const Pane *pane, const Report *report, Format format);

// The ways to set a pane's matrices in a row.
typedef enum { MATRICES_FACTORS, MATRICES_CODE, MATRICES_PRODUCTS, MATRICES_STACK } MatrixChoice;

// `named` is empty where the row has no product with a name.
Products pane_matrices(const Pane *pane, MatrixChoice choice);
