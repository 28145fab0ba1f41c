// Deciding among the readings of a listing: its order, its kind and its conventions.
#pragma once

#include "core/explain/decompose.h"
#include "core/explain/runs.h"

typedef struct {
    MatrixKind kind;
    Grid matrix;                                   // for column vectors
    Reading readings[1 + DOCTOR_MAX_ALTERNATIVES]; // the likeliest first
    size_t count;                                  // at least 1, even if the kind is unknown
} Identity;

// `numbers` are finite, and in the order listed. `likely` breaks a tie between the orders.
Identity identify(const Grid *numbers, Order likely, Role role, DoctorOptions options);

// The same for a matrix whose order is settled.
Identity identify_ordered(const Grid *matrix, Order order, Role role, DoctorOptions options);
