#include "base/error.h"
#include "base/text.h"
#include "settings/table/groups.h"
#include "settings/value_text.h"

namespace shadelab::table {

namespace {

std::map<std::string, double> parseMorphs(const std::vector<std::string>& items) {
    constexpr double kMostWeight = 100;
    std::map<std::string, double> weights;
    for (const std::string_view item : items) {
        const size_t equals = item.rfind('=');
        if (equals == std::string_view::npos || trim(item.substr(0, equals)).empty()) {
            throw InputError("'{}' needs a name and a weight; write it like Smile=0.5", item);
        }
        weights[std::string(trim(item.substr(0, equals)))] =
            parseNumberIn(trim(item.substr(equals + 1)), -kMostWeight, kMostWeight);
    }
    return weights;
}

std::vector<std::string> formatMorphs(const std::map<std::string, double>& weights) {
    return mapToVector(weights,
                       [](const auto& entry) { return fmt::format("{}={}", entry.first, entry.second); });
}

} // namespace

// clang-format off
SettingGroup camera() {
    return {"Camera", {
        {"camera", "File's camera",
         "Looks through one of the file's own cameras. An eye, a field of view or a projection that is "
         "given wins over it.",
         field::Name{FIELD(camera.name), &SceneSummary::cameras, true},
         Kind::Subject, Affects::Viewpoint, Feature::Any, unless::hasCameras},
        {"named-view", "Named views", "A view to come back to. The camera path runs through all of them, in their order.",
         listOf<parseNamedView, formatNamedView>(FIELD(camera.views), {"view", "[name=NAME] eye=x,y,z target=x,y,z", 1000}),
         Kind::Display, Affects::Picture},
        {"projection", "Projection", "How the scene is flattened onto the picture.",
         oneOf(FIELD(camera.projection), {
             {Projection::Perspective, "perspective", "Perspective", "Things shrink with distance."},
             {Projection::Orthographic, "orthographic", "Orthographic",
              "Parallel, and square to the picture."},
             {Projection::Cavalier, "cavalier", "Cavalier",
              "Parallel, with depth drawn at 45 degrees and full length."},
             {Projection::Cabinet, "cabinet", "Cabinet",
              "Parallel, with depth drawn at 45 degrees and half length."}}),
         Kind::Subject, Affects::Picture},
        {"fov", "Field of view",
         "The vertical angle of view in degrees; a parallel view is as high as this angle at the target.",
         field::Number{FIELD(camera.fov), 0.01, 179, "%.1f°"},
         Kind::Subject, Affects::Picture},
        {"eye", "Eye", "Where the camera is; auto frames the scene.",
         field::Vector{FIELD(camera.eye)},
         Kind::Subject, Affects::Viewpoint},
        {"target", "Target", "The point the camera looks at; auto is the scene's centre.",
         field::Vector{FIELD(camera.target)},
         Kind::Subject, Affects::Viewpoint},
        {"up", "Up", "The direction that is up in the picture; auto is the up axis.",
         field::Vector{FIELD(camera.up)},
         Kind::Subject, Affects::Viewpoint},
        {"near", "Near plane", "Nothing nearer than this is drawn; auto hugs the scene.",
         field::Distance{FIELD(camera.nearPlane)},
         Kind::Subject, Affects::Picture},
        {"far", "Far plane", "Nothing further than this is drawn; auto hugs the scene.",
         field::Distance{FIELD(camera.farPlane)},
         Kind::Subject, Affects::Picture},
    }};
}

SettingGroup animation() {
    return {"Animation", {
        {"animation", "Animation",
         "Which of the file's animations the time is counted in, by its name or its number from 0.",
         field::Name{FIELD(animation.name), &SceneSummary::animations},
         Kind::Subject, Affects::Shapes, Feature::Any, unless::hasAnimations},
        {"time", "Time",
         "The moment of the animation and of any moving map that is drawn, in seconds; rest is the pose "
         "that the file stores.",
         field::Time{FIELD(animation.time)},
         Kind::Subject, Affects::Shapes, Feature::Any, unless::animated},
        {"shutter", "Shutter",
         "For how many seconds from that moment the picture is exposed, which blurs what moves.",
         field::Number{FIELD(animation.shutter), 0, 1000, "%.3f s", true},
         Kind::Subject, Affects::Picture, Feature::Shutter, unless::posed},
        {"skeleton", "Skeleton", "Draws the joints of a skinned model over the picture.",
         field::Switch{FIELD(overlays.skeleton)},
         Kind::Display, Affects::Picture, Feature::Any, unless::skinned},
        {"morph", "Morph targets",
         "Gives a morph target a weight in place of the file's or the animation's, by its name. One with "
         "no name goes by its number from 0.",
         mapOf<parseMorphs, formatMorphs>(FIELD(animation.morphs), {"weight", "NAME=WEIGHT", 10'000}),
         Kind::Subject, Affects::Shapes, Feature::Any, unless::morphed},
    }};
}

SettingGroup geometry() {
    return {"Geometry", {
        {"up-axis", "Up axis",
         "The axis that the model stands along; the camera, the ground and the sky follow it.",
         oneOf(FIELD(geometry.upAxis), {
             {UpAxis::Y, "y", "Y", "As Blender and Maya export."},
             {UpAxis::Z, "z", "Z", "As CAD programs and scanners often export."}}),
         Kind::Subject, Affects::Shapes},
        {"normals", "Normals", "Where the normals at the vertices come from.",
         oneOf(FIELD(geometry.normals), {
             {NormalMode::Auto, "auto", "Auto",
              "The file's normals, else its smoothing groups, else the crease angle."},
             {NormalMode::Smooth, "smooth", "Smooth", "Averaged across every edge."},
             {NormalMode::Faceted, "faceted", "Faceted", "Each face's own normal."}}),
         Kind::Subject, Affects::Surfaces, Feature::Any, unless::usingVertexNormals},
        {"crease-angle", "Crease angle",
         "Edges that bend by more degrees than this stay sharp, where the file does not say.",
         field::Number{FIELD(geometry.creaseAngle), 0, 180, "%.0f°"},
         Kind::Subject, Affects::Surfaces, Feature::Any, unless::usingCreaseAngle},
        {"normal-weights", "Normal weights",
         "What each face counts for in the normal of a vertex, where the file gives none or Normals is "
         "Smooth.",
         oneOf(FIELD(geometry.normalWeights), {
             {NormalWeights::Angle, "angle", "Angle",
              "Its angle at the vertex, so that the way it is cut up does not show."},
             {NormalWeights::Area, "area", "Area",
              "Its area, which keeps large faces flat beside small bevels."},
             {NormalWeights::Equal, "equal", "Equal", "The same as any other, as Gouraud had it."}}),
         Kind::Subject, Affects::Surfaces, Feature::Any, unless::averagingNormals},
    }};
}

SettingGroup visibility() {
    return {"Visibility", {
        {"visibility", "Visibility", "How nearer surfaces come to hide further ones.",
         oneOf(FIELD(visibility.method), {
             {Visibility::ZBuffer, "zbuffer", "Z-buffer", "Each pixel keeps the nearest surface."},
             {Visibility::Painter, "painter", "Painter's order",
              "Triangles are sorted and drawn from far to near, which fails where they cross."},
             {Visibility::Bsp, "bsp", "BSP tree",
              "Triangles are cut by each other's planes until there is a right order from far to near."},
             {Visibility::None, "none", "None", "Whatever is drawn last covers the rest."}}),
         Kind::Technique, Affects::Surfaces, Feature::Rasterization, unless::hidingSurfaces},
        {"depth-bits", "Depth bits", "How many bits the depth buffer has for each pixel.",
         field::Integer{FIELD(visibility.depthBits), 4, 32},
         Kind::Technique, Affects::Picture, Feature::Rasterization, unless::testingDepth},
        {"depth-encoding", "Depth encoding", "What those bits hold.",
         oneOf(FIELD(visibility.depthEncoding), {
             {DepthEncoding::Z, "z", "Z",
              "Even steps of one over the distance, which crowd at the near plane."},
             {DepthEncoding::W, "w", "W", "Even steps of the distance itself."},
             {DepthEncoding::Reversed, "reversed", "Reversed Z",
              "A float that is 0 at the far plane, so its fine steps fall where Z's are coarse."}}),
         Kind::Technique, Affects::Picture, Feature::Rasterization, unless::testingDepth},
        {"pipeline", "Pipeline", "When a pixel is lit: as each triangle is drawn, or once the nearest is known.",
         oneOf(FIELD(visibility.pipeline), {
             {PipelineMode::Auto, "auto", "Auto", "The one that should be fastest for this scene."},
             {PipelineMode::Forward, "forward", "Forward",
              "Each triangle is lit as it is drawn, even if another then hides it."},
             {PipelineMode::Prepass, "prepass", "Depth prepass",
              "All depths are drawn first, so that only the nearest triangles are lit."},
             {PipelineMode::Deferred, "deferred", "Deferred",
              "Surfaces are stored in a G-buffer, and a pass over the screen lights each pixel once."}}),
         Kind::Technique, Affects::Picture, Feature::Pipelines, unless::choosingPipeline},
        {"buffer", "Show a buffer",
         "Shows one of the frame's buffers in place of the picture. For the G-buffer, the frame is drawn deferred.",
         oneOf(FIELD(output.buffer), {
             {ShownBuffer::Off, "off", "None", "The picture."},
             {ShownBuffer::Depth, "depth", "Depth buffer", "White at the near plane, and black at the far."},
             {ShownBuffer::ShadowMaps, "shadow-maps", "Shadow maps", "All of them side by side: white is near the light."},
             {ShownBuffer::Probes, "probes", "Light from probes", "The bounced light on white matte. It needs bounce probes."},
             {ShownBuffer::Reflections, "reflections", "Screen reflections",
               "What the rays found; black where they found nothing. It needs reflections screen."},
             {ShownBuffer::Bloom, "bloom", "Bloom", "The blurred light, of which bloom mixes some in."},
             {ShownBuffer::Motion, "motion", "Motion vectors", "Red is rightwards and green upwards; grey is still. It needs TAA."},
             {ShownBuffer::GDepth, "g-depth", "G-buffer: depth", "From it, lighting works out each pixel's position."},
             {ShownBuffer::GNormal, "g-normal", "G-buffer: normal", "In world space: x is red, y green and z blue."},
             {ShownBuffer::GAlbedo, "g-albedo", "G-buffer: albedo", "The surface's own colour."},
             {ShownBuffer::GSpecular, "g-specular", "G-buffer: specular", "The colour of the highlight."},
             {ShownBuffer::GRoughness, "g-roughness", "G-buffer: roughness", "Black for 0, and white for 1."},
             {ShownBuffer::GMetal, "g-metal", "G-buffer: metal", "White for metal, and black for all else."},
             {ShownBuffer::GEmission, "g-emission", "G-buffer: emission", "The light that the surface gives off."}}),
         Kind::Display, Affects::Picture, Feature::Pipelines, unless::choosingPipeline},
        {"cull", "Cull", "Which side of a face is skipped without being drawn.",
         oneOf(FIELD(visibility.cull), {
             {Cull::Auto, "auto", "Auto", "Skips back faces only where that cannot change the picture."},
             {Cull::Off, "off", "Off", "Draws both sides of every face."},
             {Cull::Back, "back", "Back faces", "Skips faces that point away from the camera."},
             {Cull::Front, "front", "Front faces", "Skips faces that point at the camera."}}),
         Kind::Technique, Affects::Lighting, Feature::Rasterization},
        {"transparency", "Transparency", "The order in which see-through surfaces are blended.",
         oneOf(FIELD(visibility.transparency), {
             {Transparency::Off, "off", "Off", "Everything is opaque, apart from what maps cut out."},
             {Transparency::Unsorted, "unsorted", "Unsorted",
              "In the file's order, which is wrong from most sides."},
             {Transparency::Sorted, "sorted", "Sorted",
              "Triangles from far to near, which fails where they cross."},
             {Transparency::Peeling, "peeling", "Depth peeling",
              "Layer by layer at each pixel, which is right where surfaces cross. Only this lets glass bend and "
              "blur the scene."}}),
         Kind::Technique, Affects::Shapes, Feature::Any, unless::seeThrough},
    }};
}

SettingGroup surfaces() {
    return {"Curves and surfaces", {
        {"tessellation", "Tessellation",
         "How many pieces a free-form curve, a surface or a solid is cut into for each quarter turn.",
         field::Integer{FIELD(geometry.tessellation), 1, kFinestTessellation, true},
         Kind::Technique, Affects::Shapes, Feature::Any, unless::tessellated},
        {"control-net", "Control net", "Shows the control points, which can be dragged in the viewer.",
         field::Switch{FIELD(geometry.controlNet)},
         Kind::Display, Affects::Shapes, Feature::Any, unless::freeForm},
        {"control-points", "Moved points",
         "New places and weights for control points, by the numbers of their vertices.",
         field::ControlPoints{FIELD(geometry.controlPoints)},
         Kind::Subject, Affects::Shapes, Feature::Any, unless::freeForm},
        {"subdivide", "Subdivide",
         "Steps of Catmull-Clark subdivision, each of which smooths the polygons and cuts them in four.",
         field::Integer{FIELD(geometry.subdivide), 0, 4},
         Kind::Subject, Affects::Shapes, Feature::Any, unless::polygonal},
    }};
}

// clang-format on

} // namespace shadelab::table
