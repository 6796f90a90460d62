#pragma once

#include "base/warnings.h"
#include "scene/material.h"

#include <set>

namespace shadelab {

/// A map statement whose image is not yet loaded.
struct MapStatement {
    MapRole role = MapRole::Diffuse;
    bool isBump = false; ///< Exporters put both heights and normals in `bump`.
    std::string fileName;
    uint32_t line = 0;
    TextureMap options;
};

/// A material as its file states it, before anything is guessed or loaded.
struct MaterialDraft {
    Material material;
    std::vector<MapStatement> maps;
    std::set<std::string, std::less<>>
        stated; ///< The keywords that were given, as the specification spells them.
    fs::path file;
    uint32_t line = 0;
};

/// Omitted where the text is not the file's own.
enum class LineNumbers { Reported, Omitted };

/// Normalises the UTF-8 text of an MTL file and parses it with tinyobjloader.
std::vector<MaterialDraft> parseMtl(std::string_view text, const fs::path& file, Warnings& warnings,
                                    LineNumbers lineNumbers = LineNumbers::Reported);

/// The statements that parseMtl() makes use of.
std::vector<std::string_view> mtlKeywords();

} // namespace shadelab
