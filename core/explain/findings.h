// Judging a matrix: faults are what the numbers prove, and advice is what they only suggest.
#pragma once

#include "core/explain/identify.h"

// Both take the sentence that gives the cause and the fix. An id is recorded once.
void add_fault(Diagnosis *diagnosis, Finding finding, const char *format, ...) PRINTF_LIKE(3);
void add_advice(Diagnosis *diagnosis, Finding finding, const char *format, ...) PRINTF_LIKE(3);

// One matrix after its examination.
typedef struct {
    Identity found;     // the camera to report
    Identity corrected; // the same without its faults
    bool is_corrected;  // there were faults, and each could be corrected
} Verdict;

// Adds the faults of 16 numbers, given in the order listed.
Verdict find_faults(Diagnosis *diagnosis, const PastedMatrix *numbers, Order likely, Role role);

void give_advice(Diagnosis *diagnosis, const Verdict *verdict, Role role);

// The same matrix read for the other depth range. False if it makes no good camera there.
bool read_for_other_range(const Identity *identity, Reading *other);
