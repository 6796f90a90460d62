"""Draws one of the scene files beside this one with Cycles, and prints the seconds that the render took.

    blender --background --factory-startup --python render.py -- SCENE SAMPLES SEED WIDTH HEIGHT OUTPUT

It reads only what those files use: matte and glowing nodes that turn about one axis, and a sun. The world keeps
their axes, with y up.
"""

import json
import math
import sys
import time
from pathlib import Path
from typing import Any

import bpy
from mathutils import Matrix, Vector


def make_material(values: dict[str, list[float]]) -> Any:
    material = bpy.data.materials.new("material")
    material.use_nodes = True
    tree = material.node_tree
    glows = "Ke" in values
    shader = tree.nodes.new("ShaderNodeEmission" if glows else "ShaderNodeBsdfDiffuse")
    shader.inputs["Color"].default_value = (*values["Ke" if glows else "Kd"], 1)
    tree.links.new(shader.outputs[0], tree.nodes["Material Output"].inputs["Surface"])
    if glows:  # Only its front, as in shadelab.
        front = tree.nodes.new("ShaderNodeMath")
        front.operation = "LESS_THAN"
        tree.links.new(tree.nodes.new("ShaderNodeNewGeometry").outputs["Backfacing"], front.inputs[0])
        tree.links.new(front.outputs[0], shader.inputs["Strength"])
    return material


def add_node(node: dict[str, Any], folder: Path) -> None:
    bpy.ops.wm.obj_import(filepath=str(folder / node["model"]))
    material = make_material(node["material"])
    for shape in bpy.context.selected_objects:
        shape.location = node.get("translation", (0, 0, 0))
        shape.rotation_euler = [math.radians(angle) for angle in node.get("rotation", (0, 0, 0))]
        shape.scale = node.get("scale", (1, 1, 1))
        shape.data.materials.clear()
        shape.data.materials.append(material)


def add_aimed(data: Any, position: Vector, direction: Vector) -> Any:
    """Adds a camera or a lamp, which looks along its own -z."""
    back = -direction.normalized()
    right = Vector((0, 1, 0)).cross(back).normalized()
    placed = bpy.data.objects.new(data.name, data)
    placed.matrix_world = Matrix.Translation(position) @ Matrix((right, back.cross(right), back)).transposed().to_4x4()
    bpy.context.scene.collection.objects.link(placed)
    return placed


def add_camera(settings: dict[str, Any]) -> None:
    camera = bpy.data.cameras.new("camera")
    camera.sensor_fit = "VERTICAL"
    camera.angle_y = math.radians(settings["fov"])
    eye = Vector(settings["eye"])
    bpy.context.scene.camera = add_aimed(camera, eye, Vector(settings["target"]) - eye)


def add_sun(description: str) -> None:
    values = dict(word.split("=") for word in description.split()[1:])
    sun = bpy.data.lights.new("sun", "SUN")
    sun.energy = math.pi * float(values["color"])
    sun.angle = 2 * math.radians(float(values["radius"]))
    add_aimed(sun, Vector((0, 0, 0)), Vector([float(part) for part in values["direction"].split(",")]))


def match_shadelab(scene: Any) -> None:
    scene.render.engine = "CYCLES"
    scene.render.dither_intensity = 0
    scene.render.image_settings.color_mode = "RGB"
    scene.view_settings.view_transform = "Standard"
    cycles = scene.cycles
    cycles.device = "CPU"
    cycles.use_denoising = False
    cycles.use_adaptive_sampling = False
    cycles.pixel_filter_type = "BOX"
    cycles.max_bounces = cycles.diffuse_bounces = 16
    cycles.sample_clamp_indirect = 0


def main() -> None:
    path, samples, seed, width, height, output = sys.argv[sys.argv.index("--") + 1:]
    document = json.loads(Path(path).read_text(encoding="utf-8"))
    bpy.ops.wm.read_factory_settings(use_empty=True)
    for node in document["nodes"]:
        add_node(node, Path(path).parent)
    add_camera(document["settings"])
    if document["settings"]["light"] != "none":
        add_sun(document["settings"]["light"])
    scene = bpy.context.scene
    match_shadelab(scene)
    scene.cycles.samples, scene.cycles.seed = int(samples), int(seed)
    scene.render.resolution_x, scene.render.resolution_y = int(width), int(height)
    scene.render.filepath = output
    start = time.perf_counter()
    bpy.ops.render.render(write_still=True)
    print("seconds", time.perf_counter() - start)


main()
