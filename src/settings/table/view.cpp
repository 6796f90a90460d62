#include "settings/table/groups.h"

namespace shadelab::table {

// clang-format off
SettingGroup camera() {
    return {"Camera", {
        {"projection", "Projection", "How the scene is flattened onto the picture.",
         oneOf<&Settings::projection>({
             {"perspective", "Perspective", "Things shrink with distance."},
             {"orthographic", "Orthographic", "Parallel, and square to the picture."},
             {"cavalier", "Cavalier", "Parallel, with depth drawn at 45 degrees and full length."},
             {"cabinet", "Cabinet", "Parallel, with depth drawn at 45 degrees and half length."}})},
        {"fov", "Field of view", "The vertical angle of view in degrees; a parallel view is as high as this angle at the target.",
         field::Number{&Settings::fov, 0.01, 179, "%.1f°"}},
        {"eye", "Eye", "Where the camera is; auto frames the scene.", field::Vector{&Settings::eye}},
        {"target", "Target", "The point the camera looks at; auto is the scene's centre.", field::Vector{&Settings::target}},
        {"up", "Up", "The direction that is up in the picture; auto is the up axis.", field::Vector{&Settings::up}},
        {"near", "Near plane", "Nothing nearer than this is drawn; auto hugs the scene.", field::Distance{&Settings::nearPlane}},
        {"far", "Far plane", "Nothing further than this is drawn; auto hugs the scene.", field::Distance{&Settings::farPlane}},
    }};
}

SettingGroup geometry() {
    return {"Geometry", {
        {"up-axis", "Up axis", "The axis that the model stands along; the camera, the ground and the sky follow it.",
         oneOf<&Settings::upAxis>({
             {"y", "Y", "As Blender and Maya export."},
             {"z", "Z", "As CAD programs and scanners often export."}})},
        {"normals", "Normals", "Where the normals at the vertices come from.",
         oneOf<&Settings::normals>({
             {"auto", "Auto", "The file's normals, else its smoothing groups, else the crease angle."},
             {"smooth", "Smooth", "Averaged across every edge."},
             {"faceted", "Faceted", "Each face's own normal."}}),
         unless::usingVertexNormals},
        {"crease-angle", "Crease angle", "Edges that bend by more degrees than this stay sharp, where the file does not say.",
         field::Number{&Settings::creaseAngle, 0, 180, "%.0f°"}, unless::usingCreaseAngle},
        {"visibility", "Visibility", "How nearer surfaces come to hide further ones.",
         oneOf<&Settings::visibility>({
             {"zbuffer", "Z-buffer", "Each pixel keeps the nearest surface."},
             {"painter", "Painter's order", "Triangles are sorted and drawn from far to near, which fails where they cross."},
             {"none", "None", "Whatever is drawn last covers the rest."}}),
         unless::hidingSurfaces},
        {"cull", "Cull", "Which side of a face is skipped without being drawn.",
         oneOf<&Settings::cull>({
             {"auto", "Auto", "Skips back faces only where that cannot change the picture."},
             {"off", "Off", "Draws both sides of every face."},
             {"back", "Back faces", "Skips faces that point away from the camera."},
             {"front", "Front faces", "Skips faces that point at the camera."}})},
        {"transparency", "Transparency", "The order in which see-through surfaces are blended.",
         oneOf<&Settings::transparency>({
             {"off", "Off", "Everything is opaque, apart from what maps cut out."},
             {"unsorted", "Unsorted", "In the file's order, which is wrong from most sides."},
             {"sorted", "Sorted", "Triangles from far to near, which fails where they cross."},
             {"peeling", "Depth peeling", "Layer by layer at each pixel, which is exact."}}),
         unless::seeThrough},
    }};
}
SettingGroup surfaces() {
    return {"Curves and surfaces", {
        {"tessellation", "Tessellation", "How many pieces a free-form curve or surface is cut into for each quarter turn.",
         field::Integer{&Settings::tessellation, 1, 64, true}, unless::freeForm},
        {"control-net", "Control net", "Shows the control points, which can be dragged in the viewer.",
         field::Switch{&Settings::controlNet}, unless::freeForm},
        {"control-points", "Moved points", "New places and weights for control points, by the numbers of their vertices.",
         field::ControlPoints{}, unless::freeForm},
        {"subdivide", "Subdivide", "Steps of Catmull-Clark subdivision, each of which smooths the polygons and cuts them in four.",
         field::Integer{&Settings::subdivide, 0, 4}, unless::polygonal},
    }};
}

// clang-format on

} // namespace shadelab::table
