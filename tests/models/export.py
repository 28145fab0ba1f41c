"""Builds a small scene in Blender, and exports it in every format into the working folder.

Usage: blender --background --factory-startup --python export.py
"""

import json
import math
import os

import bpy
import numpy
from bpy_extras.object_utils import world_to_camera_view
from mathutils import Vector

# Blender 3.4's glTF exporter uses a name that NumPy 1.24 dropped.
if bpy.app.version < (4, 0):
    numpy.bool = bool

Color = tuple[float, float, float, float]
Place = tuple[float, float, float]

# Kind, picture size and lens shift.
CAMERAS: dict[str, tuple[str, tuple[int, int], tuple[float, float]]] = {
    "shifted": ("PERSP", (640, 360), (0.2, -0.1)),
    "upright": ("PERSP", (360, 640), (-0.15, 0.1)),
    "flat": ("ORTHO", (640, 360), (0.1, 0.05)),
    "flat-upright": ("ORTHO", (360, 640), (0.0, -0.2)),
}


def paint(name: str, color: Color) -> bpy.types.ShaderNode:
    """Gives the active object a material, and returns its shader."""
    material = bpy.data.materials.new(name)
    material.use_nodes = True
    material.use_backface_culling = True
    bpy.context.object.data.materials.append(material)
    shader = material.node_tree.nodes["Principled BSDF"]
    shader.inputs["Base Color"].default_value = color
    return shader


def add_textured_cube(place: Place) -> None:
    bpy.ops.mesh.primitive_cube_add(size=1.6, location=place, rotation=(0.2, 0, 0.5))
    image = bpy.data.images.new("map", 32, 32)
    image.pixels = [v for y in range(32) for x in range(32) for v in (x / 31, y / 31, 0.2, 1)]
    image.filepath_raw = os.path.abspath("map.png")
    image.save()
    shader = paint("mapped", (1, 1, 1, 1))
    tree = shader.id_data
    uv, mapping, texture = (
        tree.nodes.new(f"ShaderNode{kind}") for kind in ("TexCoord", "Mapping", "TexImage")
    )
    texture.image = image
    # gltfpack 0.18 misplaces a map that is scaled along an axis whose coordinates start above 0.
    mapping.inputs["Scale"].default_value = (1, 3, 1)
    mapping.inputs["Location"].default_value = (0.25, 0.1, 0)
    tree.links.new(uv.outputs["UV"], mapping.inputs["Vector"])
    tree.links.new(mapping.outputs["Vector"], texture.inputs["Vector"])
    tree.links.new(texture.outputs["Color"], shader.inputs["Base Color"])


def add_morphed_ball(place: Place) -> None:
    bpy.ops.mesh.primitive_ico_sphere_add(subdivisions=3, radius=0.6, location=place)
    inputs = paint("glowing", (0, 0, 0, 1)).inputs
    emission = "Emission Color" if bpy.app.version >= (4, 0) else "Emission"
    inputs[emission].default_value = (1, 1, 0, 1)
    inputs["Emission Strength"].default_value = 1
    ball = bpy.context.object
    ball.shape_key_add()
    key = ball.shape_key_add()
    for point in key.data:
        point.co.z *= 3
    key.value = 0.5


def add_skinned_post(place: Place) -> None:
    bpy.ops.object.armature_add(location=place, rotation=(0.4, 0.3, 0))
    rig = bpy.context.object
    rig.scale = (1.5, 1.5, 1.5)
    bpy.ops.mesh.primitive_cylinder_add(radius=0.25, depth=1.2, location=(0, 0, 0))
    paint("skin", (1, 0, 1, 1))
    post = bpy.context.object
    post.parent = rig
    post.vertex_groups.new(name="Bone").add(range(len(post.data.vertices)), 1, "REPLACE")
    post.modifiers.new("rig", "ARMATURE").object = rig


def add_copies(place: Place) -> None:
    bpy.ops.mesh.primitive_cone_add(radius1=0.4, depth=1, location=place)
    paint("cones", (0, 0.8, 0.8, 1))
    for i in range(1, 5):
        copy = bpy.context.object.copy()
        copy.location.x += i
        copy.rotation_euler = (0.3 * i, 0, i)
        # gltfpack 0.18 writes a wrong instance for one that is turned and scaled unevenly.
        copy.scale = (1 + 0.1 * i,) * 3
        bpy.context.collection.objects.link(copy)


def export_collada(path: str) -> None:
    """Debian builds Blender 4 and later without it."""
    if bpy.app.version < (4, 0):
        bpy.ops.wm.collada_export(filepath=path)


def export_models() -> None:
    bpy.ops.export_scene.gltf(filepath="plain.glb")
    bpy.ops.export_scene.gltf(
        filepath=os.path.abspath("separate.gltf"), export_format="GLTF_SEPARATE"
    )
    bpy.ops.wm.obj_export(filepath="evaluated.obj", export_pbr_extensions=True, path_mode="STRIP")
    if bpy.app.version >= (4, 1):
        bpy.ops.wm.stl_export(filepath="evaluated.stl", forward_axis="NEGATIVE_Z", up_axis="Y")
    else:
        bpy.ops.export_mesh.stl(filepath="evaluated.stl", axis_forward="-Z", axis_up="Y")
    # Frusta reads morph weights only from glTF.
    ball = bpy.data.objects["Icosphere"]
    morphed = ball.evaluated_get(bpy.context.evaluated_depsgraph_get())
    ball.data = bpy.data.meshes.new_from_object(morphed)
    ball.shape_key_clear()
    bpy.ops.export_scene.fbx(filepath="z-up.fbx", axis_forward="Y", axis_up="Z")
    bpy.ops.export_scene.fbx(filepath="y-up.fbx")
    bpy.ops.export_scene.fbx(filepath="metres.fbx", apply_scale_options="FBX_SCALE_ALL")
    export_collada("plain.dae")


def export_cameras() -> None:
    """Also writes where Blender puts a point in each picture, from its top left."""
    bpy.ops.object.camera_add(location=(4, -9, 3), rotation=(math.radians(75), 0.1, 0.4))
    camera = bpy.context.object
    scene = bpy.context.scene
    pixels = {}
    for name, (kind, size, shift) in CAMERAS.items():
        camera.data.type = kind
        camera.data.ortho_scale = 9
        camera.data.shift_x, camera.data.shift_y = shift
        scene.render.resolution_x, scene.render.resolution_y = size
        bpy.context.view_layer.update()
        at = world_to_camera_view(scene, camera, Vector((1, 0.5, 1.5)))
        pixels[name] = [at.x * size[0], (1 - at.y) * size[1], *size]
        bpy.ops.export_scene.fbx(filepath=f"{name}.fbx")
        bpy.ops.export_scene.fbx(filepath=f"{name}.metres.fbx", apply_scale_options="FBX_SCALE_ALL")
        export_collada(f"{name}.dae")
    with open("pixels.json", "w", encoding="utf-8") as file:
        json.dump(pixels, file)


bpy.ops.wm.read_factory_settings(use_empty=True)
add_textured_cube((-2, 0, 0))
add_morphed_ball((0, 0, 0))
add_skinned_post((2, 0, 0))
add_copies((-2, 0, 2.2))
export_models()
export_cameras()
