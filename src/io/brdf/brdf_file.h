#pragma once

#include "base/files.h"
#include "settings/brdf_params.h"

namespace shadelab {

/// A lighting model in the format of Disney's BRDF Explorer, which docs/own-lighting.md describes.
struct BrdfFile {
    struct Parameter {
        std::string name;
        BrdfValue initial;
        dvec2 range{0, 1}; ///< Of its slider.
    };

    std::string name; ///< For errors.
    std::vector<Parameter> parameters;
    std::string shader;
    uint32_t shaderLine = 1;

    /// Null if there is none.
    const Parameter* find(std::string_view parameter) const;
};

// These throw InputError, with the file and any line.
std::string readBrdfText(const fs::path& path);
BrdfFile parseBrdfFile(std::string bytes, std::string name);

} // namespace shadelab
