// The products of several factors that the textbooks give a name of their own.
#pragma once

#include "core/camera/notation.h"

// The first of `named` is the product of `factors`, and the others are made from those too.
typedef struct {
    Chain factors, named;
} Products;

// M_persp in the canonical notation; M_per and the inverse of P in Shirley's. Nothing in the
// others, or for a curved camera.
Products camera_products(Notation notation, const Camera *camera, double image_height);

// W and C^-1·W, for an object whose model matrix is the product of `stack`.
Products object_products(const Chain *stack, const Camera *camera);

// The factors, and then the named ones.
static inline const Factor *products_item(const Products *products, size_t index) {
    return index < products->factors.count
               ? &products->factors.factors[index]
               : &products->named.factors[index - products->factors.count];
}
