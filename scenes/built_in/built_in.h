// Each of these fills an empty scene. A unit is a metre and y is up.
#pragma once

#include "scenes/built_in/builder.h"

void scene_colonnade(Scene *scene);
void scene_house(Scene *scene);
void scene_cube(Scene *scene);
void scene_figure(Scene *scene);
void scene_part(Scene *scene);
void scene_room(Scene *scene);
void scene_car(Scene *scene);
void scene_chairs(Scene *scene);
void scene_ship(Scene *scene);
void scene_sphere(Scene *scene);
void scene_triangle(Scene *scene);
void scene_crossing(Scene *scene);
void scene_z_fighting(Scene *scene);
void scene_city(Scene *scene, size_t count);

// Things that several scenes use. Each returns a mesh that stands on the origin.
int mesh_cypress(Builder *builder, double height);
int mesh_round_tree(Builder *builder, double height);
int mesh_chair(Builder *builder);

// Finishes a scene whose camera starts at `eye`, looking at `target`.
void scene_finish_from(Scene *scene, Vec3 eye, Vec3 target);
