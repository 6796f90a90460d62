#include "settings/table/groups.h"

namespace shadelab::table {

// clang-format off
SettingGroup diagrams() {
    return {"Behind the picture", {
        {"observer", "Observer",
         "Where a second camera stands, which sees the first one with its frustum; auto is beside it.",
         field::Observer{FIELD(overlays.diagram.observer)},
         Kind::Display, Affects::Viewpoint},
        {"observer-space", "Space", "The coordinates in which the observer sees the scene.",
         oneOf(FIELD(overlays.diagram.space), {
             {Space::World, "world", "World", "As the file has it."},
             {Space::Eye, "eye", "Eye",
              "After the view matrix: the camera is at the origin, and looks along −z."},
             {Space::Ndc, "ndc", "NDC",
              "After the projection and the division by w: the frustum is a cube."}}),
         Kind::Display, Affects::Viewpoint, Feature::Any, unless::observing},
        {"observer-lights", "Lights and shadow maps",
         "Shows the observer each light, and what its shadow maps or cascades take in.",
         field::Switch{FIELD(overlays.diagram.showsLights)},
         Kind::Display, Affects::Picture, Feature::Any, unless::observing},
        {"ray", "Ray",
         "The pixel whose rays are drawn, with what each adds; under radiosity, its patch's form factors.",
         field::Pixel{FIELD(overlays.diagram.rays.pixel)},
         Kind::Display, Affects::Viewpoint},
        {"show-tree", "Cells to depth", "Draws the cells of the tree down to this depth; 0 draws none.",
         field::Integer{FIELD(overlays.diagram.rays.treeDepth), 0, 64, true},
         Kind::Display, Affects::Picture},
        {"show-tests", "Heat map of tests",
         "Colours each pixel by how many triangles the tree has its first ray test.",
         field::Switch{FIELD(overlays.diagram.rays.countsTests)},
         Kind::Display, Affects::Picture},
        {"tree", "Tree", "How rays find triangles. Each gives the same picture.",
         oneOf(FIELD(engine.tree), {
             {TreeKind::Embree, "embree", "Embree",
              "The library's own hierarchy, which is the fastest and cannot be shown."},
             {TreeKind::None, "none", "None", "Every ray tests every triangle."},
             {TreeKind::Grid, "grid", "Grid", "Equal cells, which a ray steps through."},
             {TreeKind::Octree, "octree", "Octree", "A crowded cell is cut into eight equal ones."},
             {TreeKind::KdTree, "kd", "k-d",
              "A cell is cut in two across an axis, where that saves most tests."},
             {TreeKind::Bsp, "bsp", "BSP", "A cell is cut in two by the plane of one of its polygons."},
             {TreeKind::Bvh, "bvh", "BVH",
              "The triangles are halved, and each half gets a box; boxes may overlap."}}),
         Kind::Technique, Affects::Surfaces, Feature::Rays},
        {"depth-plot", "Depth precision",
         "Plots how far apart two surfaces must be for the depth buffer to tell them apart, against their "
         "distance.",
         field::Switch{FIELD(overlays.diagram.depthPlot)},
         Kind::Display, Affects::Picture, Feature::Rasterization},
        {"vanishing-points", "Vanishing points", "Draws the edges of the model's box on to where they meet.",
         field::Switch{FIELD(overlays.diagram.vanishingPoints)},
         Kind::Display, Affects::Picture},
    }};
}

SettingGroup diagramState() {
    return {"Observers and figures", {
        {"observer-target", "Observer's target",
         "The point that the observer looks at; auto is the middle of the frustum.",
         field::Vector{FIELD(overlays.diagram.observerTarget)},
         Kind::Display, Affects::Viewpoint, Feature::Any, unless::observing},
        {"observer-fov", "Observer's field of view",
         "Its vertical angle of view in degrees; 0 fits the frustum.",
         field::Number{FIELD(overlays.diagram.observerFov), 0, 150},
         Kind::Display, Affects::Viewpoint, Feature::Any, unless::observing},
        {"figure", "Figure",
         "A live diagram that is drawn in place of the scene. The lesson of the same name opens it.",
         oneOf(FIELD(overlays.diagram.figure), {
             {FigureId::None, "none", "None", "The scene is drawn."},
             {FigureId::TransformOrder, "transform-order", "Order of transforms",
              "Three moves of a parent, their product, and its children."},
             {FigureId::GimbalLock, "gimbal-lock", "Gimbal lock", "Euler angles on rings, beside a quaternion's slerp."},
             {FigureId::NormalMatrix, "normal-matrix", "Normal matrix", "Normals under uneven scale, wrong and right."},
             {FigureId::DeCasteljau, "de-casteljau", "De Casteljau",
              "A Bézier curve's construction, weights, splitting and joins."},
             {FigureId::DeBoor, "de-boor", "De Boor", "A B-spline with its knots and basis functions."},
             {FigureId::Interpolation, "interpolation", "Interpolation",
              "Lagrange, Hermite and a cubic spline through the same points."},
             {FigureId::CohenSutherland, "cohen-sutherland", "Clipping", "A line and a polygon, cut by cut."},
             {FigureId::Bresenham, "bresenham", "Rasterising", "A line, a circle and a triangle, pixel by pixel."},
             {FigureId::Sampling, "sampling", "Sampling", "A signal, its samples, their spectra and its reconstruction."},
             {FigureId::ColorSpaces, "color-spaces", "Colour spaces",
              "One colour in five spaces, with sRGB's gamut and gamma."},
         }),
         Kind::Display, Affects::Picture},
        {"figure-value", "Figure's values", "Sets one of that figure's points, sliders or choices.",
         mapOf<parseFigureValues, formatFigureValues>(FIELD(overlays.diagram.figureValues),
                                                      {"value", "NAME=NUMBER,...", 1000}),
         Kind::Display, Affects::Picture},
    }, Page::None};
}
// clang-format on

} // namespace shadelab::table
