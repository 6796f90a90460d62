#pragma once

#include "io/gltf/export/losses.h"
#include "io/gltf/export/texture_writer.h"

namespace shadelab::gltf {

/// Describes materials for a package, and adds their textures to it.
class MaterialWriter {
public:
    /// A material as its glTF file has it.
    struct Unedited {
        const Json& json;
        const Material& material;
    };

    MaterialWriter(Package& package, const Originals& originals, Losses& losses)
        : textures_(package, originals), losses_(losses) {}

    /// For one that is physically based. What the edits have left of `unedited` is kept as it is written
    /// there. Throws InputError.
    Json describe(const Material& material, const Unedited* unedited = nullptr);

private:
    struct Draft {
        const Material& material;
        const Unedited* unedited;
        Json json;
    };

    void addMetallicRoughness(Draft& draft);
    void addSpecularGlossiness(Draft& draft);
    void addBaseColor(Draft& draft, const std::string& factor, const std::string& texture);
    void addDetail(Draft& draft);
    void addLobe(Draft& draft, const LobeInfo& lobe);
    void addNormals(Draft& draft, const std::string& pointer, MapRole role);
    /// Returns false if there is no map to add.
    bool addTexture(Draft& draft, const std::string& pointer, const ChannelPlan& plan);

    TextureWriter textures_;
    Losses& losses_;
};

} // namespace shadelab::gltf
