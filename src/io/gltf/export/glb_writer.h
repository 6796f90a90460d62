#pragma once

#include "io/originals.h"
#include "scene/edits/part_tree.h"

namespace shadelab {

/// A scene, and the user's changes to it.
struct GlbContent {
    const Scene& scene; ///< Its groups are refined, and hold only the parts that are shown.
    const PartMask& shown;
    const Originals& originals;
    const Settings& settings;
    std::function<Material(const Material&)> edit;
    std::optional<std::vector<Light>> lights; ///< In place of any that its files have.
};

struct ExportedFile {
    std::string bytes;
    std::vector<std::string> losses; ///< A sentence on each thing that it could not keep.
};

/// What came from a glTF is copied from there, so that even what shadelab does not read is kept. Throws
/// InputError.
ExportedFile encodeGlb(const GlbContent& content);

} // namespace shadelab
