#include "base/limits.h"
#include "settings/table/groups.h"
#include "settings/value_text.h"

namespace shadelab::table {
namespace {

std::string asItIs(const std::string& text) {
    return text;
}

std::string replaceMaps(const std::string& item, const PathMap& replace) {
    MaterialEdit edit = parseMaterialEdit(item);
    for (auto map = edit.maps.begin(); map != edit.maps.end();) {
        const bool namesImage = !map->second.empty();
        map->second = namesImage ? replace(map->second) : "";
        // Where the image is missing, the material keeps its own map.
        map = namesImage && map->second.empty() ? edit.maps.erase(map) : std::next(map);
    }
    return formatMaterialEdit(edit);
}

field::List materialEdits() {
    field::List list = listOf<parseMaterialEdit, formatMaterialEdit>(
        FIELD(materials.edits), {"edit", "[name=NAME] KEY=VALUE...", limits::kSceneNodes});
    list.replacePaths = replaceMaps;
    return list;
}

constexpr field::List::Item kPartName{"name", "NAME", limits::kSceneNodes};

} // namespace

// clang-format off
SettingGroup variants() {
    return {"Variants", {
        {"material-variant", "Variant",
         "Which of a glTF's sets of materials is drawn, by its name or its number from 0; none is the one "
         "that its meshes name themselves.",
         field::Name{FIELD(materials.variant), &SceneSummary::variants, true},
         Kind::Subject, Affects::Shapes, Feature::Any, unless::hasVariants},
    }};
}

SettingGroup parts() {
    return {"Parts and materials", {
        {"hide", "Hidden",
         "Leaves out the parts, objects or nodes of this name; #7 and #7-9 count the parts from 0.",
         listOf<asItIs, asItIs>(FIELD(parts.hidden), kPartName),
         Kind::Subject, Affects::Shapes},
        {"only", "Only", "Leaves out all but the parts, objects or nodes of this name.",
         listOf<asItIs, asItIs>(FIELD(parts.only), kPartName),
         Kind::Subject, Affects::Shapes},
        {"section", "Section", "Cuts away all that has a·x + b·y + c·z + d > 0.",
         field::Plane{FIELD(parts.section)},
         Kind::Subject, Affects::Shapes},
        {"edit-material", "Material edits",
         "Changes the material of that name, or every material, by glTF's keys or MTL's: name=Gold "
         "base-color=1,0.7,0.3 roughness=0.2, or Kd=1,0.7,0.3 Ns=80.",
         materialEdits(),
         Kind::Subject, Affects::Shapes},
    }, Page::Model};
}

SettingGroup checking() {
    return {"Checking", {
        {"check-view", "Show", "Draws the model in grey, with what a check looks at in colour.",
         oneOf(FIELD(geometry.checkView), {
             {CheckView::Off, "off", "The materials", "The model as it is."},
             {CheckView::OpenEdges, "open-edges", "Open edges", "Red where an edge has a face on one side only."},
             {CheckView::FlippedFaces, "flipped-faces", "Flipped faces", "Red where a face is turned the wrong way."},
             {CheckView::NonManifoldEdges, "non-manifold-edges", "Non-manifold edges", "Red where more than two faces meet."},
             {CheckView::DegenerateFaces, "degenerate-faces", "Degenerate faces", "Red where a face has no area."},
             {CheckView::UvMissing, "uv-missing", "Missing uvs", "Red where a face has no uvs."},
             {CheckView::UvOverlap, "uv-overlap", "UV overlap",
              "Yellow where faces share exactly the same texels, and red where they share some."},
             {CheckView::UvStretch, "uv-stretch", "UV stretch",
              "Green where texels are square, yellow from 1.6 times as long as wide, and red from 2.5."},
             {CheckView::TexelDensity, "texel-density", "Texel density",
              "Green is the model's median. Light and dark blue are a half and a quarter, yellow and red twice and four times."}}),
         Kind::Subject, Affects::Shapes},
        {"file", "Other model",
         "Draws this file in place of the open one, under the same camera and lights. As side A, it compares the two.",
         field::ModelFile{FIELD(geometry.file)},
         Kind::Subject, Affects::Shapes},
    }, Page::Check};
}

SettingGroup overlays() {
    return {"Overlays", {
        {"edges", "Edges", "Draws the edges of the polygons over the picture.",
         field::Switch{FIELD(overlays.edges)},
         Kind::Display, Affects::Picture},
        {"show-normals", "Normals", "Draws a short line along the normal at each vertex.",
         field::Switch{FIELD(overlays.normals)},
         Kind::Display, Affects::Picture},
        {"axes", "Axes", "Draws the axes in a corner; in the viewer, a click on one looks along it.",
         field::Switch{FIELD(overlays.axes)},
         Kind::Display, Affects::Picture, Feature::Any, unless::throughCamera},
        {"dimensions", "Dimensions", "Draws the box round what is shown, with the lengths of its sides.",
         field::Switch{FIELD(overlays.dimensions)},
         Kind::Display, Affects::Picture, Feature::Any, unless::throughCamera},
        {"grid", "Grid", "Draws a grid under the model, and says how far apart its lines are.",
         field::Switch{FIELD(overlays.grid)},
         Kind::Display, Affects::Picture},
        {"grid-spacing", "Grid spacing",
         "The distance between the grid's lines; auto is a round number that suits the model.",
         field::Distance{FIELD(overlays.gridSpacing)},
         Kind::Display, Affects::Picture, Feature::Any, unless::gridShows},
        {"ruler", "Ruler", "Two points, whose distance is drawn.",
         listOf<parseVector, formatVector>(FIELD(overlays.ruler), {"point", "x,y,z", 2}),
         Kind::Display, Affects::Picture},
    }, Page::Model};
}
// clang-format on

} // namespace shadelab::table
