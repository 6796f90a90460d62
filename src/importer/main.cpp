// shadelab-import FORMAT SECONDS reads a model from its input, and writes a GLB or an error to its output. It
// is a program of its own because assimp can crash or hang on a damaged file, and takes a while to load.

#include "base/error.h"
#include "base/limits.h"
#include "base/system.h"
#include "base/text.h"
#include "base/unicode.h"
#include "importer/conversion.h"
#include "importer/three_mf.h"
#include "io/gltf/asset.h"

#include <assimp/Importer.hpp>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <iostream>
#include <iterator>

namespace shadelab::importer {
namespace {

/// The time limit ends it even if shadelab has been killed meanwhile.
void limitResources([[maybe_unused]] uint64_t fileBytes, [[maybe_unused]] uint64_t seconds) {
#ifndef SHADELAB_SANITIZED
    limitThisProcess(limits::kImportMemory.forStored(fileBytes), seconds + 1);
#endif
}

/// assimp refuses UTF-16, and a number that has blanks before it.
std::string tidiedXml(std::string_view xml) {
    std::string text;
    for (const char c : decodeText(std::string(xml))) {
        if (!isBlank(c) || !text.ends_with('>')) {
            text += c;
        }
    }
    return text;
}

gltf::Package convertWithAssimp(std::string file, const std::string& format) {
    file = format == "dae" ? tidiedXml(file) : std::move(file);
    Assimp::Importer reader;
    reader.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    reader.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
    const aiScene* scene = reader.ReadFileFromMemory(
        file.data(), file.size(), aiProcess_Triangulate | aiProcess_SortByPType, format.c_str());
    if (scene == nullptr || scene->mRootNode == nullptr) {
        throw InputError("{}", reader.GetErrorString());
    }
    Conversion conversion{*scene, format};
    addMaterials(conversion);
    addNodes(conversion);
    addAnimations(conversion);
    return std::move(conversion.package);
}

std::string convert(std::string file, const std::string& format) {
    gltf::Package package = format == "3mf" ? convert3mf(file) : convertWithAssimp(std::move(file), format);
    package.json["asset"]["generator"] = gltf::kImporter;
    return package.toGlb();
}

} // namespace
} // namespace shadelab::importer

int main(int argc, char** argv) {
    using namespace shadelab;
    setUpConsole();
    std::ios::sync_with_stdio(false);
    try {
        const std::vector<std::string> words = programArguments(argc, argv);
        if (words.size() != 2) {
            throw InputError("shadelab runs this program itself, to open FBX, COLLADA, 3DS and 3MF");
        }
        std::string file(std::istreambuf_iterator<char>(std::cin), {});
        importer::limitResources(file.size(), std::stoull(words[1]));
        std::cout << importer::convert(std::move(file), words[0]);
        return 0;
    } catch (const std::exception& error) {
        std::cout << error.what() << '\n';
        return 2;
    }
}
