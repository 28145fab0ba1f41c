#include "core/report/symbols_used.h"

#include "core/camera/formulas.h"

static bool chain_mentions(const Chain *chain, const Symbols *all, const Symbol *symbol) {
    for (size_t i = 0; i < chain->count; i++) {
        for (int k = 0; k < 16; k++) {
            if (formula_mentions(factor_formula(&chain->factors[i], k / 4, k % 4), all, symbol)) {
                return true;
            }
        }
    }
    return false;
}

Symbols symbols_used(const Symbols *all, const Chain *uniforms, const Chain *factors) {
    Symbols used = {0};
    for (size_t i = 0; i < all->count; i++) {
        const Symbol *symbol = &all->items[i];
        if (chain_mentions(uniforms, all, symbol) || chain_mentions(factors, all, symbol)) {
            used.items[used.count++] = *symbol;
        }
    }
    return used;
}
