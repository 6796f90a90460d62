#pragma once

#include "base/warnings.h"
#include "material/material.h"

#include <set>

namespace shadelab {

/// A map statement whose image is not yet loaded.
struct MapStatement {
    /// What the statement says, where exporters use it for more than one role.
    enum class Kind {
        Plain,
        Bump,       ///< Heights or normals.
        Ambient,    ///< Often the only colour map.
        Reflection, ///< An environment, or Blender's metalness.
    };
    MapRole role = MapRole::Diffuse;
    Kind kind = Kind::Plain;
    std::string fileName;
    uint32_t line = 0;
    TextureMap options;
    fs::path embedded; ///< Its name among the images of the load, if the model holds it.
};

/// Who wrote a material library, where that changes what its statements mean.
enum class Dialect {
    Plain,
    BlenderInternal,   ///< Blender before 2.80, whose materials were classic ones.
    BlenderPrincipled, ///< Its Principled BSDF, fitted into MTL's statements.
};

/// A material as its file states it, before anything is guessed or loaded.
struct MaterialDraft {
    Material material;
    std::vector<MapStatement> maps;
    /// The keywords that were given, as the specification spells them.
    std::set<std::string, std::less<>> stated;
    Dialect dialect = Dialect::Plain;
    vec3 transmissionFilter{1}; ///< Tf
    fs::path file;
    uint32_t line = 0;

    /// The statement for a role, if there is one.
    const MapStatement* mapFor(MapRole role) const;
};

/// Omitted where the text is not the file's own.
enum class LineNumbers { Reported, Omitted };

/// Normalises the UTF-8 text of an MTL file and parses it with tinyobjloader.
std::vector<MaterialDraft> parseMtl(std::string_view text, const fs::path& file, Warnings& warnings,
                                    LineNumbers lineNumbers = LineNumbers::Reported);

/// By any statement, whether or not parseMtl() reads that.
std::set<std::string> imagesNamedIn(std::string_view text);

/// The statements that mean the same whoever wrote them.
std::vector<std::string_view> mtlKeywords();
/// True for any statement that belongs to a material.
bool isMtlKeyword(std::string_view word);

} // namespace shadelab
