// The table that a view asks for in the corner of its camera's picture.
#pragma once

#include "app/document/plan.h"
#include "app/picture/table.h"

// The calls that build the matrix stack, or the divide by w of the marked point, or no rows.
Table workings_of(const Labels *labels, const Pane *pane);
